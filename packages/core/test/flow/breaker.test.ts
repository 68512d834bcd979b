import {
  CircuitBreaker,
  type CircuitBreakerOptions,
  CircuitOpenError,
  forEachParallel,
  PermanentError,
  type Permit,
  selectParallel,
  settleParallel,
} from '@rivulet/core';
import { describe, expect, it } from 'vitest';
import { errorModeOperators, operators } from '../fixtures/operators.js';
import { abortAfter, identity, raise, range, sleep, untilAborted } from '../fixtures/tasks.js';
import { virtualClock } from '../fixtures/testing.js';
import { captureWarnings } from '../fixtures/warnings.js';
import { down, timeline } from './scenes.js';

const clock = virtualClock();
const admit = (breaker: CircuitBreaker) => breaker.acquire(0) as Permit;

/** Makes one call for each error, or a successful one for `undefined`. Gives the state after each. */
function play(breaker: CircuitBreaker, errors: unknown[]) {
  return errors.map((error) => {
    admit(breaker).release(error ? 'failure' : 'success', error);
    return breaker.state;
  });
}

function opened(options?: CircuitBreakerOptions) {
  const breaker = new CircuitBreaker({ failureThreshold: 1, openTimeoutMs: 100, ...options });
  play(breaker, [down]);
  return breaker;
}

describe.each(operators)('$name', (operator) => {
  it('stops calling the service once the breaker opens', async () => {
    captureWarnings();
    let calls = 0;
    const errors: unknown[] = [];
    const run = operator.run(range(8), () => raise(++calls && down), {
      ...(operator.settles ? {} : { errorMode: 'best-effort' }),
      circuitBreaker: {},
      onError: ({ error }) => errors.push(error),
    });
    await clock.value(run);
    expect(calls).toBe(5);
    expect(errors.slice(5)).toMatchObject(
      range(3).map(() => ({ code: 'RIVULET_CIRCUIT_OPEN', cause: down })),
    );
  });

  it.each([1, 16])("loses no item in an outage with 'wait', at concurrency %d", async (concurrency) => {
    const done: number[] = [];
    let failures = 0;
    const task = async (n: number) => {
      await sleep(10);
      if (clock.now() > 15 && clock.now() < 200_000) raise(++failures && down);
      done.push(n);
    };
    await clock.value(operator.run(range(40), task, { concurrency, circuitBreaker: { whenOpen: 'wait' } }));
    expect(done.sort((a, b) => a - b)).toEqual(range(40));
    expect(failures).toBeLessThan(30);
  });

  it('ends a wait for the breaker at once on abort', async () => {
    const options = { circuitBreaker: opened({ whenOpen: 'wait' }), signal: abortAfter(5, down) };
    expect([await clock.error(operator.run(range(3), identity, options)), clock.now()]).toEqual([down, 5]);
  });
});

it.each(errorModeOperators)('$name warns once when best-effort drops items untried', async (operator) => {
  const warnings = captureWarnings();
  await clock.value(operator.run(range(5), identity, { circuitBreaker: opened(), errorMode: 'best-effort' }));
  expect(warnings).toHaveLength(1);
});

it('does not warn when the refusals are delivered', async () => {
  const warnings = captureWarnings();
  await clock.value(settleParallel(range(5), identity, { circuitBreaker: opened() }));
  expect(warnings).toEqual([]);
});

it('a success restarts the count of failures in a row', () => {
  const states = play(new CircuitBreaker({ failureThreshold: 2 }), [down, undefined, down, down]);
  expect(states).toEqual(['closed', 'closed', 'closed', 'open']);
});

it('a window counts failures across successes, and forgets old ones', async () => {
  const breaker = new CircuitBreaker({ failureThreshold: 2, windowMs: 100 });
  play(breaker, [down]);
  await clock.advance(101);
  expect(play(breaker, [down, undefined, down])).toEqual(['closed', 'closed', 'open']);
});

it.each([
  [new PermanentError('no'), 'closed'],
  [{ status: 404 }, 'closed'],
  [{ status: 408 }, 'open'],
  [{ status: 429 }, 'open'],
  [{ status: 500 }, 'open'],
])('%o leaves the breaker %s', (error, state) => {
  expect(play(new CircuitBreaker({ failureThreshold: 1 }), [error])).toEqual([state]);
});

it('isFailure decides which errors count', () => {
  const breaker = new CircuitBreaker({ failureThreshold: 1, isFailure: (error) => error !== down });
  expect(play(breaker, [down, { status: 404 }])).toEqual(['closed', 'open']);
});

it('a failed probe reopens it, and enough good ones close it', async () => {
  const changes: string[] = [];
  const breaker = opened({ onStateChange: (from, to) => changes.push(`${from}>${to}`) });
  await clock.advance(100);
  expect(play(breaker, [undefined, down])).toEqual(['half-open', 'open']);
  await clock.advance(100);
  expect(play(breaker, [undefined, undefined])).toEqual(['half-open', 'closed']);
  expect(changes.join(' ')).toBe('closed>open open>half-open half-open>open open>half-open half-open>closed');
});

it('half-open admits only its probes', async () => {
  const circuitBreaker = opened({ halfOpenProbes: 2 });
  await clock.advance(100);
  const outcomes = await clock.value(settleParallel(range(4), () => sleep(5), { circuitBreaker }));
  expect(outcomes.map(({ ok }) => ok)).toEqual([true, true, false, false]);
});

it.each(['success', 'failure', 'ignored'] as const)(
  'a stale %s neither counts nor frees a probe',
  async (outcome) => {
    const breaker = new CircuitBreaker({ failureThreshold: 1, successThreshold: 1, openTimeoutMs: 100 });
    const stale = admit(breaker);
    play(breaker, [down]);
    await clock.advance(100);
    admit(breaker);
    stale.release(outcome, down);
    expect(breaker.state).toBe('half-open');
    expect(() => admit(breaker)).toThrow(CircuitOpenError);
  },
);

it.each([
  ['cancelled', (signal: AbortSignal) => untilAborted(signal)],
  ['ignored', () => sleep(10).then(() => raise(new PermanentError('no')))],
])('a probe that is %s gives its place to the next waiter', async (_, probe) => {
  const circuitBreaker = opened({ whenOpen: 'wait' });
  await clock.advance(100);
  const first = forEachParallel([0], (_, { signal }) => probe(signal), {
    circuitBreaker,
    signal: abortAfter(10, down),
  });
  const { times, task } = timeline(clock);
  await clock.value(Promise.all([first.catch(identity), forEachParallel([1], task, { circuitBreaker })]));
  expect([times, circuitBreaker.state]).toEqual([[110], 'half-open']);
});

it('a timeout counts as a failure', async () => {
  const circuitBreaker = new CircuitBreaker({ failureThreshold: 1 });
  await clock.value(
    settleParallel([0], (_, { signal }) => untilAborted(signal), { circuitBreaker, timeoutMs: 5 }),
  );
  expect(circuitBreaker.state).toBe('open');
});

it.each([
  { openTimeoutMs: 5000, backoffMs: 1 },
  { openTimeoutMs: 100, backoffMs: 1 },
  { openTimeoutMs: 10, backoffMs: 300 },
  { openTimeoutMs: 0, backoffMs: 300 },
])('maxWaitMs ends the waiting with $openTimeoutMs ms open and $backoffMs ms of backoff', async (row) => {
  const run = selectParallel(range(3), () => raise(down), {
    circuitBreaker: {
      whenOpen: 'wait',
      failureThreshold: 1,
      maxWaitMs: 1000,
      openTimeoutMs: row.openTimeoutMs,
    },
    retry: { backoff: () => row.backoffMs },
    onRetry: ({ attempt, stop }) => attempt > 50 && stop(),
  });
  await clock.error(run);
  expect(clock.now()).toBeGreaterThanOrEqual(1000);
  expect(clock.now()).toBeLessThanOrEqual(1000 + 2 * row.backoffMs);
});

it('time in which nobody used the breaker does not count toward maxWaitMs', async () => {
  const circuitBreaker = opened({ whenOpen: 'wait', maxWaitMs: 1000 });
  await clock.advance(60_000);
  const task = (n: number) => sleep(10).then(() => (clock.now() < 60_500 ? raise(down) : n));
  expect(await clock.value(selectParallel(range(3), task, { circuitBreaker }))).toEqual(range(3));
});

it('an attempt that waited for a token asks the breaker again', async () => {
  const options = { rateLimit: { tokensPerSecond: 1 }, circuitBreaker: { failureThreshold: 1 } };
  const outcomes = await clock.value(
    settleParallel(range(2), () => sleep(5).then(() => raise(down)), options),
  );
  expect(outcomes).toMatchObject([{ error: down }, { error: expect.any(CircuitOpenError) }]);
});
