import { createQueue, schedule } from '@rivulet/queue';
import { type VirtualClock, virtualClock } from '@rivulet/testing';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { quietHost, wait } from './fixture.js';

let clock: VirtualClock;
beforeEach(() => {
  clock = virtualClock({ startDate: 0 });
});
afterEach(() => clock.close());

const slow = (_, { signal }) => wait(1000, signal);

test('queues stay open for the sources, schedules and earlier queues that feed them', async () => {
  const done = [];
  const last = createQueue((item) => done.push(item));
  const first = createQueue((item) => wait(500).then(() => last.enqueue(item)));
  const feed = (item) => wait(5000).then(() => first.enqueue(item));
  const { host } = quietHost();
  host
    .worker('first', first)
    .worker('last', last)
    .worker('source', ['read'], feed)
    .worker(
      'schedule',
      schedule('* * * * * *', () => feed('due')),
    )
    .run();
  await clock.advance(1500);
  expect((await clock.run(host.close())).exitCode).toBe(0);
  expect(done).toEqual(['read', 'due']);
  expect(clock.pendingTimers).toBe(0);
  await expect(first.run('late')).rejects.toMatchObject({ code: 'RIVULET_QUEUE_CLOSED' });
});

test.each([
  ['obey', slow, [3, 4]],
  ['ignore', () => wait(1e6), [1, 2, 3, 4]],
])('the deadline reports running and waiting jobs, when tasks %s their signal', async (_, task, items) => {
  const queue = createQueue(task, { concurrency: 1, stopGraceMs: 60_000 });
  for (const n of [1, 2, 3, 4]) await queue.enqueue(n);
  const { host } = quietHost({ drainTimeoutMs: 2500 });
  host.worker('jobs', queue).worker('idle', createQueue(slow)).run();
  expect(await clock.run(host.close())).toMatchObject({ exitCode: 2, unfinished: [{ name: 'jobs', items }] });
  expect(clock.elapsedMs).toBeLessThan(7000);
});

test('the deadline aborts and reports a scheduled run', async () => {
  const errors = [];
  const action = (_, { signal }) => wait(1e6, signal).catch((error) => errors.push(error));
  const { host } = quietHost();
  host.worker('nightly', () => schedule('0 3 * * *', action, { runAtStart: true })).run();
  await clock.advance(10);
  expect((await clock.run(host.close())).unfinished).toEqual([{ name: 'nightly', items: [] }]);
  expect(errors).toMatchObject([{ code: 'RIVULET_STOPPED' }]);
});

test('a queue that stops itself is made again by its function, after its jobs are handed over', async () => {
  const [queues, left] = [[], []];
  const task = (item) => wait(10).then(() => (item === 'bad' ? Promise.reject(new Error('bad')) : item));
  const { host } = quietHost({ onUnfinished: ({ items }) => left.push(...items) });
  host.worker('jobs', () => {
    queues.push(createQueue(task, { concurrency: 1, onError: ({ stop }) => stop() }));
    return queues.at(-1);
  });
  host.run();
  await clock.advance(1);
  for (const item of ['bad', 'next']) await queues[0].enqueue(item);
  await clock.advance(2000);
  expect(left).toEqual(['next']);
  expect(await clock.run(queues[1].run('ok'))).toBe('ok');
  expect((await clock.run(host.close())).exitCode).toBe(0);
});

test('a queue that cannot be made again ends the host when it stops', async () => {
  const queue = createQueue(slow);
  await queue.enqueue(1);
  const report = quietHost().host.worker('jobs', queue).run();
  queue.abort(new Error('broken'));
  expect(await clock.run(report)).toEqual({
    reason: 'crash',
    exitCode: 1,
    unfinished: [{ name: 'jobs', items: [1] }],
    failures: [{ name: 'jobs', error: new Error('broken') }],
  });
});
