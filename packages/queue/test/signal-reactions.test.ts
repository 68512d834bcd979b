import { execFile } from 'node:child_process';
import { createRequire } from 'node:module';
import { inspect, promisify } from 'node:util';
import { createQueue, createSignalBoard, type SignalBoard, SignalCancelledError } from '@rivulet/queue';
import { type VirtualClock, virtualClock } from '@rivulet/testing';
import fc from 'fast-check';
import { afterEach, beforeEach, describe, expect, it } from 'vitest';

const perKey = { key: (item) => item[0] };
const wait = (ms, signal = undefined) =>
  new Promise((resolve, reject) => {
    setTimeout(resolve, ms);
    signal?.addEventListener('abort', () => reject(signal.reason));
  });

let clock: VirtualClock;
let board: SignalBoard;
let errors: Error[];
beforeEach(() => {
  clock = virtualClock({ startDate: 0 });
  errors = [];
  board = createSignalBoard({ onError: ({ error }) => errors.push(error) });
});
afterEach(() => clock.close());

/** Each job takes 100 ms, and gives the time at which it started. */
function timedQueue(options) {
  const task = async (_, { signal }) => {
    const startedAt = Date.now();
    await wait(100, signal);
    return startedAt;
  };
  const queue = createQueue(task, { board, ...options });
  const submit = (...items) => Promise.all(items.map((item) => queue.run(item).catch(({ name }) => name)));
  return { queue, submit };
}

describe('cancelOn', () => {
  const CANCELLED = 'SignalCancelledError';

  it('cancels running, waiting and blocked jobs of every queue on the board, at once', async () => {
    const queues = [1, 2].map(() => timedQueue({ cancelOn: 'stop.*', concurrency: 1, capacity: 1 }));
    const results = Promise.all(queues.map(({ submit }) => submit('a', 'b', 'c')));
    await clock.advance(10);
    const blocked = queues[0].queue.enqueue('d').catch(({ name }) => name);
    board.raise('stop.now');
    expect([...(await results).flat(), await blocked]).toEqual(Array(7).fill(CANCELLED));
  });

  it('refuses jobs while the signal is up, even one from before the queue, and no longer', async () => {
    const signal = board.raise('stop', { ttlMs: 50, payload: 'secret' });
    const { queue } = timedQueue({ cancelOn: ['halt', 'stop'] });
    const error = await queue.run('a').catch((reason) => reason);
    expect(error).toBeInstanceOf(SignalCancelledError);
    expect([error.code, error.signal]).toEqual(['RIVULET_SIGNAL_CANCELLED', signal]);
    expect(inspect(error)).not.toContain('secret');
    await clock.advance(50);
    board.raise('unrelated');
    expect(await clock.run(queue.run('a'))).toBe(50);
  });

  it('with a key touches only the jobs of that key', async () => {
    const keyed = timedQueue({ cancelOn: 'stop', concurrency: 1, capacity: 4, perKey });
    const results = keyed.submit('a1', 'a2', 'b1', 'c1', 'b2', 'a3', 'c2');
    const unkeyed = timedQueue({ cancelOn: 'stop' }).submit('a1');
    await clock.advance(10);
    board.raise('stop', { key: 'b', ttlMs: 0 });
    board.raise('stop', { key: 'a' });
    expect(await keyed.submit('a4')).toEqual([CANCELLED]);
    expect(await clock.run(results)).toEqual([
      CANCELLED,
      CANCELLED,
      CANCELLED,
      10,
      CANCELLED,
      CANCELLED,
      110,
    ]);
    expect(await unkeyed).toEqual([0]);
  });

  it('lets a task stop its siblings, and a cancelled one retract the signal', async () => {
    const other = timedQueue({ cancelOn: 'found' });
    const queue = createQueue(
      async (item, { raise, retract, signal }) => {
        if (item === 'finder') return wait(10).then(() => raise('found').name);
        signal.addEventListener('abort', () => retract('found'));
        await wait(100, signal);
      },
      { board, cancelOn: 'found' },
    );
    const last = timedQueue({ cancelOn: 'found' });
    const results = Promise.all(
      ['finder', 'seeker'].map((item) => queue.run(item).catch(({ name }) => name)),
    );
    expect(await clock.run(results)).toEqual(['found', CANCELLED]);
    expect(await clock.run(Promise.all([other.submit('a'), last.submit('a')]))).toEqual([[10], [10]]);
  });
});

describe('deferOn', () => {
  it('starts nothing until the last signal is down, and sets no timer meanwhile', async () => {
    const { submit } = timedQueue({ deferOn: 'busy.*', concurrency: 1 });
    const results = submit('a', 'b');
    await clock.advance(10);
    board.raise('busy.db');
    board.raise('busy.api', { ttlMs: 200 });
    await clock.advance(990);
    expect(clock.pendingTimers).toBe(0);
    board.retract('busy.db');
    expect(await clock.run(results)).toEqual([0, 1000]);
  });

  it('is apart from pause, and close waits it out', async () => {
    const { queue, submit } = timedQueue({ deferOn: 'busy' });
    board.raise('busy', { ttlMs: 100 });
    queue.pause();
    const results = submit('a');
    await clock.advance(200);
    board.raise('busy', { ttlMs: 100 });
    await clock.run(queue.close());
    expect(await results).toEqual([300]);
  });

  it('still lets jobs time out or be aborted', async () => {
    board.raise('busy', { key: 'a' });
    const { queue, submit } = timedQueue({ deferOn: 'busy', perKey });
    const late = queue.run('a1', { maxWaitMs: 10 }).catch(({ name }) => name);
    const results = submit('a2');
    expect(await clock.run(late)).toBe('WaitTimeoutError');
    expect(await clock.run(queue.abort())).toMatchObject([{ item: 'a2', started: false }]);
    expect(await results).toEqual(['StoppedError']);
  });

  it('with a key holds only that key, and keeps its order', async () => {
    const { submit } = timedQueue({ deferOn: 'busy', concurrency: 1, perKey });
    const results = submit('a1', 'b1', 'b2', 'a2');
    await clock.advance(10);
    board.raise('busy', { key: 'b', ttlMs: 990 });
    expect(await clock.run(results)).toEqual([0, 1000, 1100, 100]);
  });

  it.each([
    [undefined, [0, 5000, 6000]],
    ['b', [0, 5000, 1000]],
  ])('holds a job that was waiting for a token (key %s)', async (key, expected) => {
    const { submit } = timedQueue({
      deferOn: 'busy',
      concurrency: 1,
      perKey,
      rateLimit: { tokensPerSecond: 1 },
    });
    const results = submit('a', 'b', 'c');
    await clock.advance(500);
    board.raise('busy', { key, ttlMs: 4500 });
    expect(await clock.run(results)).toEqual(expected);
  });

  it('is not ended by a flood of other signals, but is by closing the board', async () => {
    board = createSignalBoard({ capacity: 4 });
    board.raise('busy', { key: 'a' });
    const { submit } = timedQueue({ deferOn: 'busy', perKey });
    board.raise('busy', { key: 'b' });
    const results = submit('a', 'b');
    for (let id = 0; id < 100; id++) board.raise(`user.${id}`);
    await clock.advance(100);
    await board.close();
    expect(await clock.run(results)).toEqual([100, 100]);
  });

  it('keeps the process alive for deferred jobs, which a signal alone does not', async () => {
    clock.close();
    const script = `
      const { createQueue, createSignalBoard } = require('@rivulet/queue');
      const board = createSignalBoard();
      board.raise('other', { ttlMs: 1e9 });
      board.raise('busy', { ttlMs: 50 });
      createQueue((item) => console.log('ran', item), { board, deferOn: 'busy' }).run('late');`;
    const { stdout } = await promisify(execFile)(process.execPath, ['-e', script], {
      cwd: import.meta.dirname,
    });
    expect(stdout).toBe('ran late\n');
  });
});

it('under any mix of signals, no job starts against one, keys keep their order, and every job settles', async () => {
  const key = fc.constantFrom('a', 'b', 'c');
  const step = fc.record({
    does: fc.constantFrom('run', 'run', 'run', 'busy', 'busy', 'stop', 'retract', 'wait', 'wait'),
    key,
    isKeyed: fc.boolean(),
    ms: fc.integer({ min: 0, max: 30 }),
  });
  const steps = fc.array(step, { minLength: 10, maxLength: 40 });
  const property = fc.asyncProperty(steps, fc.boolean(), async (plan, isRated) => {
    const signals = createSignalBoard();
    const [faults, results, last] = [[], [], {}];
    let running = 0;
    const task = async ([key, id]) => {
      if (signals.list().some((signal) => (signal.key ?? key) === key)) faults.push(`${id} ignored a signal`);
      if (last[key] > id || ++running > 2) faults.push(`${id} was out of turn`);
      last[key] = id;
      await wait(7);
      running--;
    };
    const rateLimit = isRated ? { tokensPerSecond: 50, burst: 1 } : undefined;
    const options = { board: signals, cancelOn: 'stop', deferOn: 'busy', concurrency: 2, capacity: 3 };
    const queue = createQueue(task, { ...options, perKey, rateLimit });
    for (const [id, { does, key, isKeyed, ms }] of plan.entries()) {
      if (does === 'run')
        results.push(
          queue.run([key, id]).catch((error) => expect(error).toBeInstanceOf(SignalCancelledError)),
        );
      else if (does === 'wait') await clock.advance(ms);
      else if (does === 'retract') signals.retract('*', { key: isKeyed ? key : undefined });
      else signals.raise(does, { key: isKeyed ? key : undefined, ttlMs: ms * 2 });
    }
    await clock.run(Promise.all([...results, queue.close(), wait(61)]));
    expect(faults).toEqual([]);
  });
  await fc.assert(property, { seed: 1, numRuns: Number(process.env.RUNS ?? 150) });
});

describe('a trigger', () => {
  it("enqueues a job in the chosen lane, and waits for room on the raiser's behalf", async () => {
    const sent = [];
    const mail = createQueue((to) => sent.push(to), { lanes: [{ name: 'high', capacity: 1 }, 'low'] });
    board.trigger('order.paid', mail, ({ payload }) => payload, { lane: 'high' });
    const orders = createQueue((payload, { raise }) => void raise('order.paid', { payload }), { board });
    mail.pause();
    await clock.run(Promise.all([1, 2, 3].map((id) => orders.run(id))));
    await clock.advance(1);
    expect(mail.stats()).toMatchObject({ lanes: { high: 1, low: 0 }, blocked: 1 });
    mail.resume();
    await clock.run(board.close().then(mail.close));
    expect([sent, errors]).toEqual([[1, 2, 3], []]);
  });

  it('stops a cycle between queues, also through a job that a task submits', async () => {
    const ping = createQueue((_, { raise }) => wait(5).then(() => raise('pinged')), { board });
    const pong = createQueue(
      (isInner, { raise, signal }) => (isInner ? raise('ponged') : pong.run(true, { signal })),
      { board },
    );
    board.trigger('pinged', pong, () => false);
    board.trigger('ponged', ping, () => {});
    await clock.run(ping.run(undefined));
    await clock.advance(1000);
    expect([ping.stats().completed, errors.map(({ code }) => code)]).toEqual([2, ['RIVULET_SIGNAL_CYCLE']]);
  });

  it('stops a queue that feeds itself at maxDepth', async () => {
    const crawler = createQueue((page, { raise }) => raise('link', { key: page + 1 }), { board });
    board.trigger('link', crawler, async ({ key }) => key);
    board.raise('link', { key: 1 });
    await clock.advance(1000);
    expect([crawler.stats().completed, errors.map(({ code }) => code)]).toEqual([
      16,
      ['RIVULET_SIGNAL_DEPTH'],
    ]);
  });

  it('reports a queue that refuses the job', async () => {
    const { queue } = timedQueue({});
    await clock.run(queue.close());
    board.trigger('go', queue, () => 'a');
    board.raise('go');
    await clock.advance(1);
    expect(errors).toMatchObject([{ code: 'RIVULET_QUEUE_CLOSED' }]);
  });
});

it('a board from the CJS build serves a queue from the ESM one', async () => {
  board = createRequire(import.meta.url)('@rivulet/queue').createSignalBoard();
  board.raise('busy', { ttlMs: 30 });
  expect(await clock.run(timedQueue({ deferOn: 'busy' }).submit('a'))).toEqual([30]);
});

it.each([
  [{ deferOn: 'busy' }, /deferOn needs a board/],
  [{ board: {} }, /board must be a board from createSignalBoard/],
  [{ board: createSignalBoard(), cancelOn: /stop/ }, /cancelOn must be a signal's name or a glob/],
])('a queue refuses wrong signal options (%#)', (options, message) => {
  expect(() => createQueue(() => {}, options)).toThrow(message);
});
