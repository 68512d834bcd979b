import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { promisify } from 'node:util';
import { createQueue, type EvictEvent, OverflowError, type Queue } from '@rivulet/queue';
import { type VirtualClock, virtualClock } from '@rivulet/testing';
import { afterEach, beforeEach, expect, test } from 'vitest';

let clock: VirtualClock;
beforeEach(() => {
  clock = virtualClock({ startDate: 1000 });
});
afterEach(() => clock.close());

const echo = <T>(item: T) => item;
const wait = (ms: number) => new Promise<number>((resolve) => setTimeout(resolve, ms, ms));
const items = <T, R>(queue: Queue<T, R>) => queue.jobs().map((job) => job.item);

test('a job can be followed by its id, with its timings and its result', async () => {
  const queue = createQueue(wait, { concurrency: 1, history: true });
  await queue.enqueue(30);
  const { id } = await queue.enqueue(50);
  await clock.advance(10);
  expect(queue.job(id)).toMatchObject({ state: 'waiting', waitedMs: 10, durationMs: 0, attempts: 0 });
  await clock.advance(30);
  expect(queue.job(id)).toMatchObject({ state: 'running', waitedMs: 30, durationMs: 10, attempts: 1 });
  await clock.advance(100);
  await clock.run(queue.close());
  const facts = { id, item: 50, lane: 'default', submittedAt: 1000, attempts: 1, pinned: false };
  expect(queue.job(id)).toEqual({ ...facts, state: 'completed', value: 50, waitedMs: 30, durationMs: 50 });
  expect(queue.job(99)).toBeUndefined();
});

test('jobs are listed by state, and those that did not complete keep their errors', async () => {
  const error = new Error('no');
  const retry = { retries: 2, backoff: () => 5 };
  const queue = createQueue((ms: number) => (ms ? wait(ms) : Promise.reject(error)), {
    concurrency: 1,
    retry,
    history: true,
  });
  void Promise.allSettled([
    queue.run(0),
    queue.run(1),
    queue.run(2, { maxWaitMs: 3 }),
    queue.run(100),
    queue.run(4),
  ]);
  await clock.advance(20);
  expect(queue.jobs().map((job) => job.state)).toEqual([
    'failed',
    'completed',
    'cancelled',
    'running',
    'waiting',
  ]);
  expect(queue.jobs({ state: 'failed' })).toMatchObject([{ error, attempts: 3, durationMs: 10 }]);
  expect(queue.jobs({ state: ['waiting', 'cancelled'] })).toMatchObject([
    { error: { name: 'WaitTimeoutError' }, waitedMs: 3, attempts: 0 },
    { item: 4 },
  ]);
  await clock.run(queue.abort('stop'));
  expect(queue.job(4)).toMatchObject({ state: 'cancelled', error: 'stop' });
});

test('the window keeps the jobs that finished last, and never evicts an unfinished one', async () => {
  const evicted: EvictEvent<number, number>[] = [];
  const queue = createQueue(wait, { history: { maxJobs: 2, onEvict: (event) => evicted.push(event) } });
  for (const ms of [100, 4, 3, 2, 1]) await queue.enqueue(ms);
  await clock.advance(10);
  expect(items(queue)).toEqual([100, 4, 3]);
  expect(evicted).toMatchObject([1, 2].map((value) => ({ reason: 'count', job: { value } })));
});

test('a job is evicted at its age without being asked for, and a closed queue keeps no timer', async () => {
  const evicted: unknown[] = [];
  const queue = createQueue(wait, {
    history: {
      maxAgeMs: 100,
      onEvict: ({ job, reason }) => evicted.push([job.item, reason, clock.elapsedMs]),
    },
  });
  for (const ms of [10, 20, 90]) await queue.enqueue(ms);
  await clock.advance(150);
  expect(evicted).toEqual([
    [10, 'age', 110],
    [20, 'age', 120],
  ]);
  await clock.run(queue.close());
  expect([items(queue), clock.pendingTimers]).toEqual([[90], 0]);
  await clock.advance(40);
  expect(items(queue)).toEqual([]);
});

test('a pinned job outlasts both bounds until it is read finished', async () => {
  const queue = createQueue(wait, { history: { maxJobs: 1, maxAgeMs: 100 } });
  const { id } = await queue.enqueue(5, { pin: true });
  expect(queue.job(id)).toMatchObject({ pinned: true, durationMs: 0 });
  for (const ms of [10, 20]) await queue.enqueue(ms);
  await clock.advance(1000);
  expect(items(queue)).toEqual([5]);
  await clock.advance(1000);
  expect(queue.job(id)).toMatchObject({ value: 5, pinned: true });
  expect(queue.job(id)).toMatchObject({ value: 5, pinned: false });
  await clock.advance(100);
  expect(queue.job(id)).toBeUndefined();
});

test('pins are bounded, and one is freed by a read or by giving up the wait for room', async () => {
  const queue = createQueue(echo, { capacity: 1, history: { maxPinned: 2 } });
  const pin = (maxWaitMs?: number) => queue.enqueue(0, { pin: true, maxWaitMs });
  queue.pause();
  const { id } = await pin();
  const blocked = pin(5).catch(echo);
  await expect(pin()).rejects.toThrow(OverflowError);
  expect(await clock.run(blocked)).toMatchObject({ name: 'WaitTimeoutError' });
  queue.resume();
  await clock.run(pin());
  await expect(pin()).rejects.toThrow(/2 jobs are pinned/);
  queue.job(id);
  await clock.run(pin());
});

test('onEvict may submit jobs, and its failure is only a warning', async () => {
  clock.close();
  const onEvict = ({ job }: EvictEvent<number, number>) => {
    if (job.item === 1) void queue.run(2);
    throw new Error('no');
  };
  const queue = createQueue(echo<number>, { history: { maxJobs: 0, onEvict } });
  const warned = once(process, 'warning');
  expect(await queue.run(1)).toBe(1);
  expect(await warned).toMatchObject([{ message: 'history.onEvict threw: no' }]);
  await queue.close();
  expect(queue.stats().completed).toBe(2);
});

test('an evicted item is let go, and the window does not hold the process', async () => {
  clock.close();
  const script = `
    import { createQueue } from '@rivulet/queue';
    const queue = createQueue(async (item) => item, { history: { maxJobs: 1, maxAgeMs: 1e6 } });
    const refs = [new WeakRef({}), new WeakRef({})];
    await Promise.all(refs.map((ref) => queue.run(ref.deref()).then(() => {})));
    setTimeout(() => (gc(), console.log(refs.map((ref) => !!ref.deref()).join(), queue.jobs().length)));`;
  const args = ['--expose-gc', '--input-type=module', '-e', script];
  expect((await promisify(execFile)(process.execPath, args, { timeout: 15_000 })).stdout).toBe(
    'false,true 1\n',
  );
});

test('misuse is refused with what to do instead', async () => {
  const [forgetful, queue] = [createQueue(echo), createQueue(echo, { history: true })];
  expect(() => forgetful.job(0)).toThrow(/history: true/);
  expect(() => forgetful.jobs()).toThrow(/history: true/);
  await expect(forgetful.enqueue(0, { pin: true })).rejects.toThrow(/history: true/);
  await expect(queue.run(0, { pin: true })).rejects.toThrow(/pin needs enqueue/);
  expect(() => queue.job('0' as never)).toThrow(/id must be a number/);
  expect(() => queue.jobs({ state: 'done' as never })).toThrow(/state must be one of/);
  expect(() => createQueue(echo, { history: { maxAge: 1 } as never })).toThrow(/"history.maxAgeMs"/);
  expect(() => createQueue(echo, { history: 100 as never })).toThrow(/such as { maxJobs }/);
});
