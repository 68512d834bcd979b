import { PermanentError } from '@rivulet/core';
import { createHost } from '@rivulet/hosting';
import { pipeline, pushSource } from '@rivulet/pipeline';
import { manualSource, type VirtualClock, virtualClock } from '@rivulet/testing';
import { afterEach, beforeEach, describe, expect, test } from 'vitest';
import { counter, quietHost, wait } from './fixture.js';

let clock: VirtualClock;
beforeEach(() => {
  clock = virtualClock();
});
afterEach(() => clock.close());

const slow = (_, { signal }) => wait(1000, signal);
async function closeAfter(host, ms) {
  host.run();
  await clock.advance(ms);
  return clock.run(host.close());
}

describe('a worker over a source', () => {
  test('ends the host cleanly when its source ends, and leaves no timer', async () => {
    const seen = [];
    const { host } = quietHost();
    const report = await clock.run(host.worker('w', [1, 2, 3], (n) => seen.push(n)).run());
    expect(seen).toEqual([1, 2, 3]);
    expect(report).toEqual({ reason: 'finished', exitCode: 0, unfinished: [], failures: [] });
    expect(clock.pendingTimers).toBe(0);
  });

  test.each([{}, { perKey: { key: (n) => n % 3 }, bufferSize: 10 }])(
    'finishes every item it read, reads no more and closes the source: %o',
    async (options) => {
      const [read, done] = [[], []];
      const source = counter(read);
      const { host } = quietHost();
      host.worker('w', source, (n) => wait(1000).then(() => done.push(n)), { concurrency: 4, ...options });
      host.run();
      await clock.advance(2500);
      const readBefore = [...read];
      expect(done.length).toBeLessThan(read.length);
      expect((await clock.run(host.close())).exitCode).toBe(0);
      expect(read).toEqual(readBefore);
      expect(done.sort((a, b) => a - b)).toEqual(read);
      expect(source.next().done).toBe(true);
    },
  );

  test('reports running and read-ahead items at the deadline, and keeps them out of the log', async () => {
    const { host, lines } = quietHost({ drainTimeoutMs: 1500 });
    host.worker('w', ['secret-a', 'secret-b', 'secret-c'], slow, { perKey: { key: () => 0 } });
    const report = await closeAfter(host, 10);
    expect(report).toMatchObject({
      exitCode: 2,
      unfinished: [{ name: 'w', items: ['secret-b', 'secret-c'] }],
    });
    expect(lines).toContain('"w" left 2 items unfinished');
    expect(lines.join()).not.toContain('secret');
  });

  test('reports a task that ignores its signal, but not one that succeeds within the grace', async () => {
    const { host } = quietHost({ drainTimeoutMs: 100, stopGraceMs: 500 });
    host.worker('w', [300, 1e6], (ms) => wait(ms));
    expect((await closeAfter(host, 0)).unfinished).toEqual([{ name: 'w', items: [1e6] }]);
    expect(clock.elapsedMs).toBeLessThan(800);
  });

  test('goes on after a failed item, and logs its error as one plain line', async () => {
    const { host, lines } = quietHost();
    const seen = [];
    host.worker('w', [1, 2], (n) => (n === 1 ? Promise.reject(new Error('a\n\x1b[2J')) : seen.push(n)));
    expect((await clock.run(host.run())).exitCode).toBe(0);
    expect(seen).toEqual([2]);
    expect(lines).toContain('An item of "w" failed: a\\u000a\\u001b[2J');
  });

  test('handles the answer to a poll that was under way', async () => {
    const seen = [];
    async function* polls() {
      for (;;) yield await wait(500).then(() => 'message');
    }
    await closeAfter(
      quietHost().host.worker('w', polls, (message) => seen.push(message)),
      100,
    );
    expect(seen).toEqual(['message']);
  });

  test('does not wait out the deadline for an idle source', async () => {
    const report = await closeAfter(quietHost().host.worker('w', manualSource(), slow), 0);
    expect(report.exitCode).toBe(0);
    expect(clock.elapsedMs).toBeLessThan(1100);
  });

  test('takes a poll cancelled by `stopping` for a clean end', async () => {
    async function* polls({ stopping }) {
      yield await wait(20_000, stopping);
    }
    expect((await closeAfter(quietHost().host.worker('w', polls, slow), 0)).exitCode).toBe(0);
    expect(clock.elapsedMs).toBeLessThan(100);
  });

  test('finishes or reports all that a pushSource accepted', async () => {
    const source = pushSource();
    for (const n of [1, 2, 3, 4, 5]) source.push(n);
    const { host } = quietHost({ drainTimeoutMs: 2500 });
    const report = await closeAfter(host.worker('w', source, slow, { concurrency: 1 }), 0);
    expect(report.unfinished).toEqual([{ name: 'w', items: [3, 4, 5] }]);
    expect(source.push(6)).toBe(false);
  });

  test('takes no item if the host is closed before it runs', async () => {
    const read = [];
    await clock.run(quietHost().host.worker('w', counter(read), slow).close());
    expect(read).toEqual([]);
  });
});

describe('a pipeline', () => {
  const stages = (source, options?) => pipeline(source, options).tap(slow, { concurrency: 2 }).batch(5);

  test.each(['function', 'source'])('drains every stage and its partial batch, as a %s', async (form) => {
    const [read, done] = [[], []];
    const save = (batch) => done.push(...batch);
    const { host } = quietHost();
    if (form === 'source') host.worker('w', ({ intake }) => stages(intake(counter(read))), save);
    else host.worker('w', ({ intake, signal }) => stages(intake(counter(read)), { signal }).forEach(save));
    expect((await closeAfter(host, 3500)).exitCode).toBe(0);
    expect(read).toHaveLength(8);
    expect(done).toEqual(read);
  });

  test.each(['function', 'source'])('is reported when the deadline cuts it short, as a %s', async (form) => {
    const { host } = quietHost({ drainTimeoutMs: 100 });
    if (form === 'source') host.worker('w', ({ intake }) => stages(intake(counter())), slow);
    else host.worker('w', ({ intake, signal }) => stages(intake(counter()), { signal }).forEach(slow));
    expect(await closeAfter(host, 10)).toMatchObject({ exitCode: 2, unfinished: [{ name: 'w', items: [] }] });
  });

  test('is refused as a source without intake, which would lose items', () => {
    expect(() => quietHost().host.worker('w', stages([]), slow)).toThrow(/pipeline\(intake\(source\)\)/);
  });
});

describe('a crash', () => {
  const crashing =
    (starts, error = new Error('down')) =>
    async () => {
      starts.push(clock.elapsedMs);
      throw error;
    };

  test('restarts with backoff, then shuts the others down and gives code 1', async () => {
    const starts = [];
    const { host } = quietHost({ restart: { retries: 3, backoff: 'exponential' } });
    const report = await clock.run(host.worker('w', crashing(starts)).worker('other', counter(), slow).run());
    expect(starts).toEqual([0, 1000, 3000, 7000]);
    expect(report).toMatchObject({ reason: 'crash', exitCode: 1, unfinished: [] });
    expect(report.failures).toEqual([{ name: 'w', error: new Error('down') }]);
  });

  test('is forgotten once the worker has stayed up', async () => {
    let starts = 0;
    const { host } = quietHost({ restart: { retries: 1, resetAfterMs: 5000 } });
    host.worker('w', () => wait(++starts < 5 ? 5000 : 1).then(() => Promise.reject(new Error('down'))));
    await clock.run(host.run());
    expect(starts).toBe(5);
  });

  test.each([
    [new PermanentError('no'), 1],
    [Object.assign(new Error('gone'), { status: 404 }), 3],
  ])('with %s makes %i starts', async (error, count) => {
    const starts = [];
    await clock.run(quietHost({ restart: 2 }).host.worker('w', crashing(starts, error)).run());
    expect(starts).toHaveLength(count);
  });

  test('of a source lets the items in hand finish, and opens it again', async () => {
    const done = [];
    let opened = 0;
    async function* source() {
      yield ++opened;
      if (opened < 3) throw new Error('lost the connection');
    }
    const { host } = quietHost();
    host.worker('w', source, (n, { signal }) => wait(100, signal).then(() => done.push(n)));
    expect((await clock.run(host.run())).exitCode).toBe(0);
    expect(done).toEqual([1, 2, 3]);
  });

  test('hands over the items that it cut short before the restart', async () => {
    const left = [];
    const sources = [['ok', 'bad'], []];
    const { host } = quietHost({ onUnfinished: (work) => left.push(work) });
    const task = (item, context) => (item === 'ok' ? slow(item, context) : Promise.reject(new Error('bad')));
    await clock.run(host.worker('w', () => sources.shift(), task, { errorMode: 'fail-fast' }).run());
    expect(left).toEqual([{ name: 'w', items: ['ok'] }]);
    expect(sources).toEqual([]);
  });

  test('of a source that cannot be opened again ends the host', async () => {
    const source = manualSource();
    source.fail(new Error('down'));
    expect(await clock.run(quietHost().host.worker('w', source, slow).run())).toMatchObject({ exitCode: 1 });
  });

  test('is not restarted once a shutdown has begun, which does not wait for the backoff', async () => {
    const starts = [];
    const { host } = quietHost({ restart: { backoff: () => 10_000 } });
    await closeAfter(host.worker('w', crashing(starts)), 10);
    expect(starts).toEqual([0]);
    expect(clock.elapsedMs).toBeLessThan(100);
  });
});

describe('resources', () => {
  test('close after the work and onUnfinished, last first, past one that fails and one that hangs', async () => {
    const steps = [];
    const { host } = quietHost({
      drainTimeoutMs: 10,
      onUnfinished: () => wait(500).then(() => steps.push('saved')),
    });
    host
      .resource('pool', { end: () => wait(5).then(() => steps.push('pool')) })
      .resource('hangs', () => new Promise(() => {}))
      .resource('fails', { close: () => Promise.reject(new Error('no')) })
      .resource('client', { [Symbol.asyncDispose]: () => steps.push('client') })
      .worker('w', [1], slow);
    const report = await closeAfter(host, 0);
    expect(steps).toEqual(['saved', 'client', 'pool']);
    expect(report.failures.map(({ name }) => name)).toEqual(['fails', 'hangs']);
    expect(report.exitCode).toBe(1);
  });
});

test.each([
  [() => createHost({ drainTimeout: 1 }), /Did you mean "drainTimeoutMs"/],
  [() => createHost({ restart: { retries: -1 } }), /restart\.retries must be/],
  [() => createHost({ signals: ['SIGKILL'] }), /signals\[0\] must be/],
  [() => createHost({ diagnostics: { port: -1 } }), /diagnostics\.port must be/],
  [() => createHost().worker('w', [1]), /needs a task/],
  [() => createHost().worker('w', [1], slow, { concurrency: 0 }), /concurrency must be/],
  [() => createHost().worker('w', [], slow).worker('w', [], slow), /name must be/],
  [() => createHost().worker('w', { close() {}, abort() {} }, { concurrency: 2 }), /has its own task/],
  [() => createHost().resource('pool', {}), /resource must be/],
  [() => createHost().server('http', {}), /server must be/],
])('a wrong argument is refused at once: %#', (call, message) => {
  expect(call).toThrow(message);
});
