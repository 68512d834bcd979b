import { CircuitBreaker, ConcurrencyLimit, type Gate, Quota, TokenBucket } from '@rivulet/core';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { type Options, operators } from '../fixtures/operators.js';
import { abortAfter, range, sleep } from '../fixtures/tasks.js';
import { concurrencyProbe, virtualClock } from '../fixtures/testing.js';
import { captureWarnings } from '../fixtures/warnings.js';
import { down, foreign, slowDown } from './scenes.js';

const clock = virtualClock();
const upTo = (max: number, min = 0) => fc.integer({ min, max });
const maybe = <T>(arbitrary: fc.Arbitrary<T>) => fc.option(arbitrary, { nil: undefined, freq: 2 });

const anItem = fc.record({
  key: upTo(2),
  cost: upTo(4),
  durationMs: fc.constantFrom(0, 3, 30),
  failures: fc.constantFrom(0, 0, 1, 3),
  retryAfterMs: maybe(upTo(60)),
});
type Item = typeof anItem extends fc.Arbitrary<infer T> ? T : never;

const aRun = fc.record({
  operator: upTo(operators.length - 1),
  items: fc.array(anItem, { minLength: 2, maxLength: 8 }),
  concurrency: fc.constantFrom(1, 3, 'shared', 'foreign'),
  rates: fc.shuffledSubarray(['bucket', 'quota', 'lock'] as const),
  breaker: fc.constantFrom('none', 'shared', 'foreign'),
  perKey: maybe(fc.record({ concurrency: upTo(3, 1), paced: fc.boolean() })),
  bufferSize: fc.constantFrom(0, 2, 99),
  timeoutMs: maybe(fc.constant(20)),
  hookMs: maybe(upTo(9)),
  abortMs: maybe(upTo(200)),
});

const aScene = fc.record({
  runs: fc.array(aRun, { minLength: 1, maxLength: 3 }),
  limit: upTo(3, 1),
  whenOpen: fc.constantFrom('wait', 'reject'),
});

/** The most by which the costs in any span exceed what that span allows. */
function worstExcess(starts: { at: number; cost: number }[], allowed: (spanMs: number) => number) {
  let worst = 0;
  for (const [i, first] of starts.entries()) {
    let spent = 0;
    for (const { at, cost } of starts.slice(i)) {
      spent += cost;
      worst = Math.max(worst, spent - allowed(at - first.at));
    }
  }
  return worst;
}

it('runs that share gates keep every bound and order, end, and leave nothing held', async () => {
  captureWarnings();
  const property = fc.asyncProperty(aScene, async ({ runs, limit, whenOpen }) => {
    const unwrap = (item: unknown) => [item].flat()[0] as Item;
    const cost = (item: unknown) => unwrap(item).cost;
    const slots = new ConcurrencyLimit(limit);
    const lock = new ConcurrencyLimit(1);
    const breaker = new CircuitBreaker({
      whenOpen,
      failureThreshold: 2,
      openTimeoutMs: 40,
      maxWaitMs: Infinity,
    });
    const rates = {
      bucket: new TokenBucket({ tokensPerSecond: 100, burst: 4, cost }),
      quota: new Quota({ limit: 6, intervalMs: 50, cost }),
      lock: foreign(lock),
    } satisfies Record<string, Gate>;
    const starts = { bucket: [], quota: [], lock: [] } as Record<
      keyof typeof rates,
      { at: number; cost: number }[]
    >;
    const onSlots = concurrencyProbe();

    const play = async (run: (typeof runs)[number]) => {
      const { items, perKey, hookMs, abortMs, concurrency } = run;
      const operator = operators[run.operator]!;
      const isShared = typeof concurrency === 'string';
      const probe = isShared ? onSlots : concurrencyProbe();
      const keys = range(3).map(() => ({ probe: concurrencyProbe(), order: [] as number[] }));
      const hook = hookMs === undefined ? undefined : () => sleep(hookMs);
      let ended = 0;
      const task = probe.wrap(
        (item: Item, { index, attempt, signal }: { index: number; attempt: number; signal: AbortSignal }) => {
          for (const name of run.rates) starts[name].push({ at: clock.now(), cost: item.cost });
          if (attempt === 1) keys[item.key]!.order.push(index);
          return keys[item.key]!.probe.wrap(async () => {
            if (item.durationMs > 0) await sleep(item.durationMs, signal);
            if (attempt <= item.failures) throw item.retryAfterMs ? slowDown(item.retryAfterMs) : down;
          })();
        },
      );
      const options: Options = {
        ...(operator.settles ? {} : { errorMode: 'best-effort' }),
        concurrency: isShared
          ? concurrency === 'shared'
            ? slots
            : { ...foreign(slots), limit }
          : concurrency,
        rateLimit: run.rates.map((name) => rates[name]),
        circuitBreaker: { none: undefined, shared: breaker, foreign: foreign(breaker) }[run.breaker],
        perKey: perKey && {
          key: (item) => unwrap(item).key,
          concurrency: perKey.concurrency,
          rateLimit: perKey.paced ? { tokensPerSecond: 40, burst: 1 } : undefined,
        },
        bufferSize: run.bufferSize,
        // An item that always timed out would be an outage without end.
        timeoutMs: whenOpen === 'reject' ? run.timeoutMs : undefined,
        retry: { retries: 2, backoff: 'linear', baseDelayMs: 4 },
        signal: abortMs === undefined ? undefined : abortAfter(abortMs, 'aborted'),
        onStart: hook,
        onRetry: hook,
        onDrain: ({ completed, failed }) => {
          ended = completed + failed;
        },
      };
      await operator.run(items, task, options).then(
        () => expect(ended).toBe(items.length),
        (error) => expect(error).toBe('aborted'),
      );
      expect(probe.peak).toBeLessThanOrEqual(isShared ? limit : concurrency);
      for (const { probe, order } of perKey ? keys : []) {
        expect(probe.peak).toBeLessThanOrEqual(perKey!.concurrency);
        expect(order).toEqual([...order].sort((a, b) => a - b));
      }
    };

    await clock.value(Promise.all(runs.map(play)));
    await clock.advance(1000);
    expect(worstExcess(starts.bucket, (spanMs) => 4 + spanMs / 10)).toBeLessThan(1e-6);
    expect(worstExcess(starts.quota, (spanMs) => (spanMs < 50 ? 6 : Infinity))).toBe(0);
    expect([slots.active, slots.waiting, lock.active, lock.waiting, clock.timers()]).toEqual([0, 0, 0, 0, 0]);
    // A place left in a line, or a probe not given back, would turn these away.
    for (const gate of [breaker, rates.bucket, rates.quota])
      expect(gate.acquire({ cost: 4 })).toHaveProperty('release');
  });
  await fc.assert(property, { seed: 20_261, numRuns: 300, endOnFailure: true });
});
