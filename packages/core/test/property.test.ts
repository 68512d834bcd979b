import { getEventListeners } from 'node:events';
import { ParallelError, type RunStats, type TaskContext, TimeoutError } from '@rivulet/core';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { type Options, operatorsInEveryMode } from './fixtures/operators.js';
import { protocols, strictSource } from './fixtures/sources.js';
import { range, sleep } from './fixtures/tasks.js';
import { virtualClock } from './fixtures/testing.js';

const clock = virtualClock();
const TIMEOUT_MS = 25;

const rarely = <T>(value: fc.Arbitrary<T>) =>
  fc.oneof({ arbitrary: fc.constant(undefined), weight: 3 }, { arbitrary: value, weight: 1 });

const scenarios = fc.record({
  variant: fc.nat(operatorsInEveryMode.length - 1),
  items: fc.array(
    fc.record({
      takes: fc.constantFrom('sync' as const, 'microtask' as const, 1, 5, 10, 20, 40),
      failures: fc.constantFrom(0, 0, 0, 0, 1, 2, 9),
      deaf: fc.boolean(),
    }),
    { maxLength: 14 },
  ),
  protocol: fc.constantFrom('array' as const, ...protocols),
  gapMs: fc.constantFrom(0, 0, 4),
  sourceEnd: rarely(fc.constantFrom('throws', 'stalls')),
  abortAt: rarely(fc.nat(80)),
  leaveAfter: rarely(fc.integer({ min: 1, max: 5 })),
  readerMs: fc.constantFrom(0, 0, 15),
  hookMs: rarely(fc.constantFrom(0, 3)),
  concurrency: fc.constantFrom(1, 2, 3, 5, Infinity),
  bufferSize: fc.constantFrom(0, 1, 3, 100),
  ordered: fc.boolean(),
  retries: fc.nat(2),
  baseDelayMs: fc.constantFrom(0, 7),
  timeoutMs: rarely(fc.constant(TIMEOUT_MS)),
  maxFailures: rarely(fc.integer({ min: 1, max: 3 })),
});
type Scenario = typeof scenarios extends fc.Arbitrary<infer S> ? S : never;

class TaskError extends Error {}
const sourceError = new Error('source');
const reason = new Error('aborted');

async function play(scenario: Scenario) {
  const { items, concurrency, bufferSize, ordered, retries, timeoutMs, hookMs } = scenario;
  const { operator, errorMode, mode } = operatorsInEveryMode[scenario.variant]!;
  const isArray = scenario.protocol === 'array';
  const throws = !isArray && scenario.sourceEnd === 'throws';
  const stalls = scenario.protocol === 'async' && scenario.sourceEnd === 'stalls';
  const maxFailures = errorMode === 'fail-fast' ? undefined : scenario.maxFailures;
  const log = strictSource(scenario.protocol === 'async' ? 'async' : 'sync', {
    length: items.length,
    error: throws ? sourceError : undefined,
    stalls,
    gapMs: scenario.gapMs,
  });
  const source = isArray ? range(items.length) : log.source;

  // What each item comes to if the run lets it finish.
  const timesOut = (n: number) => timeoutMs !== undefined && Number(items[n]!.takes) > timeoutMs;
  const succeeds = (n: number) => !timesOut(n) && items[n]!.failures <= retries;
  const attemptsNeeded = (n: number) => (succeeds(n) ? items[n]!.failures : retries) + 1;

  const controller = new AbortController();
  const abortAt = scenario.abortAt ?? (stalls ? 5000 : undefined);
  const timer = abortAt === undefined ? undefined : setTimeout(() => controller.abort(reason), abortAt);

  const broken: string[] = [];
  const running = new Set<number>();
  // An attempt that the stop has already aborted no longer times out.
  const spared = new Set<number>();
  const attempts = items.map(() => 0);
  const completed: number[] = [];
  const failed: { index: number; error: unknown }[] = [];
  const drains: RunStats[] = [];
  const delivered: number[] = [];
  let received = 0;
  let left = false;
  let ended = false;

  function task(n: number, context: TaskContext) {
    const { takes, failures, deaf } = items[n]!;
    if (ended || left || controller.signal.aborted) broken.push(`${n} started after the stop`);
    if (running.has(n)) broken.push(`${n} overlaps its own retry`);
    if (running.add(n).size > concurrency) broken.push(`${n} exceeds the limit`);
    if (context.index !== n || context.attempt !== ++attempts[n]!) broken.push(`${n} has a wrong context`);
    // A skipped failure gives up its room, and one result may be on its way to the reader.
    const ahead = n + 1 - received - (operator.settles ? 0 : failed.length);
    if (operator.streams && ahead > concurrency + bufferSize + 1) broken.push(`${n} overfills the buffer`);
    const finish = () => {
      running.delete(n);
      if (timesOut(n) && context.signal.aborted && !(context.signal.reason instanceof TimeoutError))
        spared.add(n);
      if (context.attempt <= failures) throw new TaskError(`${n}`);
      return n;
    };
    if (takes === 'sync') return finish();
    const wait = takes === 'microtask' ? Promise.resolve() : sleep(takes, deaf ? undefined : context.signal);
    return wait.then(finish, (error) => {
      running.delete(n);
      throw error;
    });
  }

  const pause = () => (hookMs === undefined ? undefined : hookMs ? sleep(hookMs) : Promise.resolve());
  const options: Options = {
    ...mode,
    concurrency,
    bufferSize,
    ordered,
    maxFailures,
    timeoutMs,
    timeoutGraceMs: 1000,
    retry: { retries, backoff: 'linear', baseDelayMs: scenario.baseDelayMs },
    signal: controller.signal,
    onComplete: ({ index }) => completed.push(index) && pause(),
    onError: ({ index, error }) => failed.push({ index, error }) && pause(),
    onDrain: (stats) => drains.push(stats),
    ...(hookMs !== undefined && { onStart: pause, onRetry: pause }),
  };

  async function consume() {
    if (!operator.streams) return void (await operator.run(source, task, options, delivered));
    for await (const result of operator.open(source, task, options)) {
      const outcome = (operator.settles ? result : { ok: true, value: result }) as {
        ok: boolean;
        value: number;
      };
      if (outcome.ok) delivered.push(outcome.value);
      left = ++received === scenario.leaveAfter;
      if (left) break;
      if (scenario.readerMs) await sleep(scenario.readerMs);
    }
  }

  const result = await clock.settle(
    consume().finally(() => {
      ended = true;
      clearTimeout(timer);
      if (running.size > 0) broken.push('a task outlived the call');
    }),
  );
  const timers = clock.timers();
  await clock.advance(200);

  // Bounded, and nothing outlives the call.
  expect([...broken, ...log.violations]).toEqual([]);
  expect(timers, 'timers left').toBe(0);
  expect(getEventListeners(controller.signal, 'abort')).toEqual([]);
  if (log.opens > 0) expect(log.closes, 'closes').toBe(log.finished ? 0 : 1);

  // Every item has at most one outcome, the one that its script gives.
  const finished = [...completed, ...failed.map(({ index }) => index)];
  expect(new Set(finished).size).toBe(finished.length);
  expect(completed.filter((n) => !succeeds(n) && !spared.has(n))).toEqual([]);
  expect(failed.filter(({ index }) => succeeds(index))).toEqual([]);
  for (const n of finished) if (!spared.has(n)) expect(attempts[n]).toBe(attemptsNeeded(n));
  for (const { index, error } of failed)
    expect(error).toBeInstanceOf(timesOut(index) ? TimeoutError : TaskError);
  expect(drains).toMatchObject([
    { completed: completed.length, failed: failed.length, active: 0, queued: 0, abandoned: 0 },
  ]);

  // Results come once, in the order asked for.
  const successes = range(items.length).filter(succeeds);
  const sorted = (values: unknown[]) => (values as number[]).toSorted((a, b) => a - b);
  expect(new Set(delivered).size).toBe(delivered.length);
  expect(completed).toEqual(expect.arrayContaining(delivered));
  if (ordered) expect(delivered).toEqual(successes.slice(0, delivered.length));

  // Failure is explicit.
  if (result.status === 'fulfilled') {
    if (left) return 'closed';
    expect(throws || stalls).toBe(false);
    expect(finished).toHaveLength(items.length);
    expect(sorted(delivered)).toEqual(operator.results(successes));
    const tolerated = errorMode === 'fail-fast' || errorMode === 'collect' ? 1 : (maxFailures ?? Infinity);
    expect(failed.length).toBeLessThan(tolerated);
    return 'completed';
  }
  const error = result.reason;
  if (error === reason) return 'aborted';
  if (error === sourceError) {
    expect(errorMode).not.toBe('collect');
    return 'source failed';
  }
  if (errorMode === 'fail-fast') {
    expect(failed).toHaveLength(1);
    expect(error).toBe(failed[0]?.error);
    return 'failed fast';
  }
  expect(error).toBeInstanceOf(ParallelError);
  const { failures, results, cause } = error as ParallelError;
  expect(sorted(failures.map(({ index }) => index))).toEqual(sorted(failed.map(({ index }) => index)));
  if (!operator.settles)
    expect(sorted([...delivered, ...results])).toEqual(operator.results(sorted(completed)));
  if (cause !== sourceError && failed.length !== maxFailures) {
    expect(errorMode).toBe('collect');
    expect(finished).toHaveLength(items.length);
  }
  return 'collected';
}

// For a longer search: PROPERTY_SEED=7 PROPERTY_RUNS=50000 npx vitest run property
it('every run keeps the promises, whatever its source, tasks and options', { timeout: 600_000 }, async () => {
  const endings = new Set<string>();
  await fc.assert(
    fc.asyncProperty(scenarios, async (scenario) => void endings.add(await play(scenario))),
    { seed: Number(process.env.PROPERTY_SEED ?? 1), numRuns: Number(process.env.PROPERTY_RUNS ?? 1000) },
  );
  expect([...endings].sort()).toEqual([
    'aborted',
    'closed',
    'collected',
    'completed',
    'failed fast',
    'source failed',
  ]);
});
