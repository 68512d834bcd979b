import { AsyncLocalStorage } from 'node:async_hooks';
import { createQueue } from '@rivulet/queue';
import { virtualClock } from '@rivulet/testing';
import fc from 'fast-check';
import { expect, test } from 'vitest';

const small = (max, min = 0) => fc.integer({ min, max });
const maybe = (arbitrary) => fc.option(arbitrary, { nil: undefined, freq: 2 });
const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

const settings = fc.record({
  concurrency: small(3, 1),
  isAdaptive: fc.boolean(),
  capacity: small(4, 1),
  whenFull: fc.constantFrom('wait', 'fail'),
  keyConcurrency: maybe(small(2, 1)),
  keyRate: maybe(fc.constant({ tokensPerSecond: 100, burst: 1 })),
  rateLimit: maybe(fc.constant({ tokensPerSecond: 200, burst: 1 })),
  timeoutMs: maybe(small(8, 1)),
  hookMs: maybe(small(2)),
  aborts: fc.boolean(),
});
const submission = fc.record({
  op: fc.constantFrom('run', 'enqueue'),
  key: small(2),
  lane: fc.constantFrom('high', 'low'),
  takesMs: maybe(small(10)),
  failures: small(2),
  maxWaitMs: maybe(small(30)),
});
const control = fc.record({
  op: fc.constantFrom('cancel', 'cancel', 'advance', 'advance', 'pause', 'resume', 'limit'),
  n: small(20),
});

async function play(
  clock,
  {
    concurrency,
    isAdaptive,
    capacity,
    whenFull,
    keyConcurrency,
    keyRate,
    rateLimit,
    timeoutMs,
    hookMs,
    aborts,
  },
  steps,
) {
  const storage = new AsyncLocalStorage();
  const jobs = [];
  const faults = [];
  const running = new Set();
  const check = (holds, what) => holds || faults.push(what);
  let highestLimit = isAdaptive ? 3 : concurrency;

  const onStart = ({ item: job }) => {
    check(!queue.isPaused, 'started in a pause');
    check(!job.hasStarted, 'started twice');
    check(clock.elapsedMs <= job.at + (job.maxWaitMs ?? Infinity), 'started after maxWaitMs');
    // Between lanes the order is that of acceptance, which a wait for room can change.
    const rivals = jobs.filter(
      (other) => other.key === job.key && (other.lane === job.lane || whenFull === 'fail'),
    );
    if (keyConcurrency) check(!rivals.some((other) => other.hasStarted && other.n > job.n), 'out of order');
    job.hasStarted = true;
  };
  const task = (job, { attempt }) => {
    if (attempt === 1 && hookMs === undefined) onStart({ item: job });
    running.add(job);
    check(storage.getStore() === job, 'wrong context');
    check(!job.outcome && !job.controller.signal.aborted, 'ran after its end');
    check(running.size <= highestLimit, 'over the limit');
    if (keyConcurrency)
      check(
        [...running].filter(({ key }) => key === job.key).length <= keyConcurrency,
        "over the key's limit",
      );
    const end = () => {
      running.delete(job);
      if (attempt <= job.failures) throw new Error('failed');
      return job.n;
    };
    return job.takesMs === undefined ? end() : sleep(job.takesMs).then(end);
  };
  const queue = createQueue(task, {
    concurrency: isAdaptive ? { min: 1, max: 3, initial: concurrency } : concurrency,
    capacity,
    whenFull,
    rateLimit,
    timeoutMs,
    timeoutGraceMs: 100,
    lanes: ['high', { name: 'low', maxSkips: 2 }],
    perKey: keyConcurrency && { key: (job) => job.key, concurrency: keyConcurrency, rateLimit: keyRate },
    retry: { retries: 1, backoff: () => 4 },
    onStart: hookMs === undefined ? undefined : (event) => onStart(event) ?? sleep(hookMs),
    onError: () => (hookMs === undefined ? undefined : sleep(hookMs)),
  });

  for (const step of steps) {
    if (step.op === 'advance') await clock.advance(step.n);
    else if (step.op === 'pause' || step.op === 'resume') queue[step.op]();
    else if (step.op === 'limit') {
      highestLimit = Math.max(highestLimit, 1 + (step.n % 3));
      queue.concurrency = 1 + (step.n % 3);
    } else if (step.op === 'cancel') {
      const job = jobs[step.n % jobs.length];
      job?.controller.abort('cancelled');
      if (job && !job.hasStarted) {
        await clock.advance(0);
        check(job.outcome, 'not rejected at once');
      }
    } else {
      const job = { ...step, n: jobs.length, at: clock.elapsedMs, controller: new AbortController() };
      jobs.push(job);
      const options = { lane: job.lane, maxWaitMs: job.maxWaitMs, signal: job.controller.signal };
      const submitted = storage.run(job, () => queue[step.op](job, options));
      (step.op === 'run' ? submitted : submitted.then(({ result }) => result)).then(
        (value) => Object.assign(job, { outcome: { value } }),
        (error) => Object.assign(job, { outcome: { error } }),
      );
    }
    check(
      Object.values(queue.stats().lanes).every((depth) => depth >= 0 && depth <= capacity),
      'over capacity',
    );
  }

  if (!aborts) {
    queue.resume();
    await clock.run(queue.idle());
  }
  const undone = (await clock.run(aborts ? queue.abort('aborted') : queue.close())) ?? [];
  await clock.advance(20);
  storage.disable();

  expect(faults).toEqual([]);
  expect(jobs.filter(({ outcome, n }) => !outcome || ('value' in outcome && outcome.value !== n))).toEqual(
    [],
  );
  const reported = undone.map(({ item }) => item);
  expect(jobs.filter((job) => job.outcome.error === 'aborted' && !reported.includes(job))).toEqual([]);
  expect(reported.filter((job) => 'value' in job.outcome)).toEqual([]);
  const stats = queue.stats();
  expect(stats).toMatchObject({ active: 0, queued: 0, blocked: 0, lanes: { high: 0, low: 0 } });
  expect(stats.completed).toBe(jobs.filter((job) => 'value' in job.outcome).length);
  expect(stats.completed + stats.failed + stats.cancelled + stats.overflowed).toBe(jobs.length);
  expect(clock.pendingTimers).toBe(0);
}

test('under any operations, every job settles once, within the limits, in order and in its own context', async () => {
  const steps = fc.array(fc.oneof(submission, control), { maxLength: 50, size: 'max' });
  const property = fc.asyncProperty(settings, steps, async (chosen, list) => {
    const clock = virtualClock();
    try {
      await play(clock, chosen, list);
    } finally {
      clock.close();
    }
  });
  await fc.assert(property, { seed: 9, numRuns: 250 });
});
