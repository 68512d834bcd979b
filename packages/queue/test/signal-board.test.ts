import { AsyncLocalStorage } from 'node:async_hooks';
import { createSignalBoard } from '@rivulet/queue';
import { type VirtualClock, virtualClock } from '@rivulet/testing';
import fc from 'fast-check';
import { afterEach, beforeEach, describe, expect, it, onTestFinished, vi } from 'vitest';

const wait = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
const names = (signals) => signals.map(({ name }) => name);
const ENDINGS = ['retracted', 'expired', 'evicted'];

let clock: VirtualClock;
beforeEach(() => {
  clock = virtualClock({ startDate: 0 });
});
afterEach(() => clock.close());

function boardWithErrors(options = {}) {
  const errors = [];
  return { errors, board: createSignalBoard({ ...options, onError: ({ error }) => errors.push(error) }) };
}

describe('a board', () => {
  it('answers by glob, key, count and time, oldest first', async () => {
    const board = createSignalBoard();
    board.raise('db.slow', { key: 'eu', payload: 900 });
    await clock.advance(1000);
    board.raise('db.down', { key: 1 });
    board.raise('db.slow', { key: 'us' });
    board.raise('cache.cold');
    expect(names(board.list('db.*'))).toEqual(['db.slow', 'db.down', 'db.slow']);
    expect(board.list('*', { key: 'eu' })).toEqual([
      { name: 'db.slow', key: 'eu', payload: 900, raisedAt: 0, causes: [] },
    ]);
    expect([board.count(), board.count('db.slow'), board.count('db.*', { withinMs: 500 })]).toEqual([
      4, 2, 2,
    ]);
    expect([board.has(['x', 'cache.*']), board.has('db'), board.has('*', { key: '1' })]).toEqual([
      true,
      false,
      false,
    ]);
    expect(board.retract('db.*', { key: 'us' })).toBe(1);
    expect(board.retract('db.*')).toBe(2);
    expect(names(board.list())).toEqual(['cache.cold']);
  });

  it('matches a glob as the same regular expression would', () => {
    const text = (...units) => fc.string({ unit: fc.constantFrom(...units), minLength: 1, maxLength: 6 });
    const property = fc.property(text('a', '.', '😀', '*', '?'), text('a', '.', '😀'), (glob, name) => {
      const board = createSignalBoard();
      board.raise(name);
      const source = glob.replaceAll('.', '\\.').replaceAll('?', '.').replaceAll('*', '.*');
      return board.has(glob) === new RegExp(`^${source}$`, 'u').test(name);
    });
    fc.assert(property, { seed: 1, numRuns: 2000 });
  });

  it('expires each signal at its own time, whichever were retracted, with one timer', async () => {
    const plans = fc.array(fc.record({ ttlMs: fc.integer({ min: 1, max: 20 }), stays: fc.boolean() }), {
      size: 'medium',
    });
    const property = fc.asyncProperty(plans, async (plan) => {
      const board = createSignalBoard();
      const lives = {};
      board.subscribe('*', ({ key, raisedAt }) => (lives[key] = Date.now() - raisedAt), {
        changes: ['expired'],
      });
      for (const [key, { ttlMs }] of plan.entries()) board.raise('s', { key, ttlMs });
      expect(clock.pendingTimers).toBeLessThanOrEqual(1);
      for (const [key, { stays }] of plan.entries()) if (!stays) board.retract('s', { key });
      await clock.advance(21);
      expect(lives).toEqual(
        Object.fromEntries(plan.flatMap(({ ttlMs, stays }, key) => (stays ? [[key, ttlMs]] : []))),
      );
      expect([board.count(), clock.pendingTimers]).toEqual([0, 0]);
    });
    await fc.assert(property, { seed: 1, numRuns: 30 });
  });

  it('gives its own ttlMs to signals that have none, and only announces those with 0', async () => {
    const board = createSignalBoard({ ttlMs: 100, capacity: 2 });
    const heard = [];
    board.subscribe('*', ({ name }) => heard.push(name));
    board.raise('usual');
    board.raise('long', { ttlMs: 2 ** 32 });
    board.raise('flash', { ttlMs: 0 });
    expect(names(board.list())).toEqual(['usual', 'long']);
    await clock.advance(100);
    expect([names(board.list()), heard]).toEqual([['long'], ['usual', 'long', 'flash']]);
  });

  it('stays within its capacity, and a flood does not push out a rare signal', () => {
    const board = createSignalBoard({ capacity: 4 });
    board.raise('maintenance');
    for (let key = 0; key < 1000; key++) board.raise('error', { key });
    expect(board.list().map(({ name, key }) => key ?? name)).toEqual(['maintenance', 997, 998, 999]);
    for (let id = 0; id < 1000; id++) board.raise(`user.${id}`);
    expect(names(board.list())).toEqual(['user.996', 'user.997', 'user.998', 'user.999']);
  });

  it('closes once raised signals are handled, and ignores later ones', async () => {
    const board = createSignalBoard();
    const handled = [];
    board.subscribe('*', ({ name }) => wait(10).then(() => handled.push(name)));
    board.raise('a', { ttlMs: 1000 });
    board.raise('b');
    const closing = board[Symbol.asyncDispose]();
    board.raise('late');
    await clock.run(closing);
    expect([handled, board.count(), clock.pendingTimers]).toEqual([['a', 'b'], 0, 0]);
  });

  it.each([
    [() => createSignalBoard({ capacity: 0 }), /capacity must be/],
    [(board) => board.raise('db.*'), /name must be text without \* or \?/],
    [(board) => board.raise('a', { ttl: 5 }), /Did you mean "ttlMs"/],
    [(board) => board.raise('a', { key: {} }), /key must be a string or a number/],
    [(board) => board.retract(), /pattern must be/],
    [(board) => board.count('a', { withinMs: -1 }), /withinMs must be/],
    [(board) => board.subscribe('a', () => {}, { changes: ['gone'] }), /changes must be/],
    [(board) => board.trigger('a', {}, () => 1), /queue must be/],
  ])('refuses a wrong argument (%#)', (call, message) => {
    expect(() => call(createSignalBoard())).toThrow(message);
  });
});

describe('a subscriber', () => {
  it('is called after raise returns, in order, and holds up nobody else', async () => {
    const board = createSignalBoard();
    const [slow, quick] = [[], []];
    board.subscribe('a', ({ payload }) => slow.push([payload, Date.now()]) && wait(100));
    board.subscribe('a', ({ payload }) => quick.push([payload, Date.now()]));
    for (const payload of [1, 2]) board.raise('a', { payload });
    expect([slow, quick]).toEqual([[], []]);
    await clock.advance(200);
    expect(slow).toEqual([
      [1, 0],
      [2, 100],
    ]);
    expect(quick).toEqual([
      [1, 0],
      [2, 0],
    ]);
  });

  it("runs in the raiser's async context", async () => {
    const [board, storage, seen] = [createSignalBoard(), new AsyncLocalStorage(), []];
    board.subscribe('a', () => seen.push(storage.getStore()));
    for (const request of [1, 2]) storage.run(request, () => board.raise('a'));
    await clock.run(board.close());
    expect(seen).toEqual([1, 2]);
  });

  it('can hear how the signals of one key end', async () => {
    const board = createSignalBoard({ capacity: 3 });
    const heard = [];
    board.subscribe('*', ({ name }, { change }) => heard.push(`${name} ${change}`), {
      changes: ENDINGS,
      key: 1,
    });
    for (const name of ['a', 'b', 'c']) board.raise(name, { key: 1, ttlMs: 10 });
    board.raise('other', { key: 2, ttlMs: 10 });
    board.retract('b');
    await clock.advance(11);
    expect(heard).toEqual(['a evicted', 'b retracted', 'c expired']);
  });

  it('hears nothing once it is closed', async () => {
    const board = createSignalBoard();
    const handler = vi.fn(() => subscription.close());
    const subscription = board.subscribe('*', handler);
    board.raise('a');
    board.raise('b');
    await clock.advance(1);
    board.raise('c');
    await clock.advance(1);
    expect(handler).toHaveBeenCalledTimes(1);
  });

  it('that falls behind misses later signals, and each is reported', async () => {
    const { board, errors } = boardWithErrors();
    const heard = [];
    board.subscribe('a', ({ key }) => heard.push(key), { capacity: 2 });
    for (const key of [1, 2, 3, 4]) board.raise('a', { key });
    await clock.advance(1);
    expect(heard).toEqual([1, 2]);
    expect(errors.map(({ code }) => code)).toEqual(['RIVULET_SIGNAL_BACKLOG', 'RIVULET_SIGNAL_BACKLOG']);
  });

  it('that fails is reported and called again', async () => {
    const { board, errors } = boardWithErrors();
    board.subscribe('a', ({ key }) => {
      if (key === 1) throw 'thrown';
      return Promise.reject('rejected');
    });
    for (const key of [1, 2]) board.raise('a', { key });
    await clock.advance(1);
    expect(errors).toEqual(['thrown', 'rejected']);
  });

  it('that fails with no onError gives one warning, free of the key and payload', async () => {
    const warning = vi.spyOn(process, 'emitWarning').mockImplementation(() => {});
    onTestFinished(() => warning.mockRestore());
    const board = createSignalBoard();
    board.subscribe('a', () => Promise.reject(new Error('no disk')));
    for (const key of ['secret', 'secret']) board.raise('a', { key, payload: key });
    await clock.advance(1);
    expect(warning.mock.calls.map(([{ message }]) => message)).toEqual([
      'Signal "a" was not handled (the board warns of this once): no disk',
    ]);
  });
});

describe('a chain of signals', () => {
  it('ends where a name and key come round again', async () => {
    const { board, errors } = boardWithErrors();
    board.subscribe('ping', (_, { raise }) => wait(1).then(() => raise('pong')));
    board.subscribe('pong', (_, { raise }) => raise('ping'));
    board.raise('ping');
    await clock.advance(100);
    expect(names(board.list())).toEqual(['ping', 'pong', 'ping']);
    expect(errors).toMatchObject([
      {
        name: 'SignalError',
        code: 'RIVULET_SIGNAL_CYCLE',
        message: expect.stringContaining('"ping" -> "pong" -> "ping"'),
      },
    ]);
  });

  it('ends at maxDepth, across boards too', async () => {
    const [first, second] = [boardWithErrors({ maxDepth: 4 }), boardWithErrors({ maxDepth: 4 })];
    const heard = [];
    for (const [from, to] of [
      [first, second],
      [second, first],
    ]) {
      from.board.subscribe(
        'page',
        (cause) => heard.push(cause.key) && to.board.raise('page', { key: cause.key + 1, cause }),
      );
    }
    first.board.raise('page', { key: 1 });
    await clock.advance(100);
    expect([heard, first.errors[0].code]).toEqual([[1, 2, 3, 4], 'RIVULET_SIGNAL_DEPTH']);
  });

  it('that hides its cause still lets timers run, in bounded memory', async () => {
    clock.close();
    const board = createSignalBoard({ capacity: 10, onError: async () => board.raise(await 'echo') });
    board.subscribe('echo', () => [board.raise('echo'), board.raise('echo')], { capacity: 10 });
    board.raise('echo');
    await vi.waitFor(() => expect(board.count()).toBe(10), { interval: 1 });
    await board.close();
  });
});
