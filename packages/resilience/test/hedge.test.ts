import { StoppedError } from '@rivulet/core';
import { sleep } from '@rivulet/core/internal';
import { hedge } from '@rivulet/resilience';
import { expect, test } from 'vitest';
import { abortAfter, clock, errorWith, useVirtualTime } from './fixtures/time.js';

useVirtualTime();

/** Each step is one attempt's duration, and its error if it fails. */
function play(options, steps, context = undefined) {
  const [starts, signals] = [[], []];
  const call = hedge({ delayMs: 100, ...options })(async (_, { attempt, signal }) => {
    starts.push(clock.elapsedMs);
    signals.push(signal);
    const [ms, error] = steps[attempt - 1];
    await sleep(ms, signal);
    if (error) throw error;
    return attempt;
  })(0, context);
  return { result: clock.run(call), starts, signals };
}

test('a fast task is not hedged', async () => {
  const { result, starts } = play({}, [[99]]);
  expect([await result, starts, clock.pendingTimers]).toEqual([1, [0], 0]);
});

test('the first success wins, and only the losers are aborted', async () => {
  const { result, starts, signals } = play({ hedges: 5 }, [[900], [150], [900]]);
  expect([await result, starts, clock.elapsedMs, clock.pendingTimers]).toEqual([2, [0, 100, 200], 250, 0]);
  expect(signals.map(({ reason }) => reason?.constructor)).toEqual([StoppedError, undefined, StoppedError]);
});

test('there is one hedge by default', async () => {
  const { result, starts } = play({}, [[900], [900]]);
  expect([await result, starts]).toEqual([1, [0, 100]]);
});

test('a transient error starts the next attempt at once, and the last error is given', async () => {
  const { result, starts } = play({ hedges: 2 }, [
    [10, 'a'],
    [500, 'b'],
    [10, 'c'],
  ]);
  await expect(result).rejects.toBe('b');
  expect(starts).toEqual([0, 10, 110]);
});

test.each([{ status: 400 }, { retryAfterMs: 50 }])(
  'an error with %o ends the hedging but not a running attempt',
  async (fields) => {
    const { result, starts } = play({ hedges: 5 }, [[900], [10, errorWith(fields)]]);
    expect([await result, starts]).toEqual([1, [0, 100]]);
  },
);

test('if isTransient throws, the call fails and its attempts are aborted', async () => {
  const isTransient = () => {
    throw 'bug';
  };
  const { result, signals } = play({ hedges: 2, isTransient }, [[900], [10, 'x']]);
  await expect(result).rejects.toBe('bug');
  expect([signals[0].aborted, clock.pendingTimers]).toEqual([true, 0]);
});

test('abort reaches every attempt and starts no more', async () => {
  const { result, signals } = play({ hedges: 5 }, [[900], [900]], { signal: abortAfter(150) });
  await expect(result).rejects.toBe('cancelled');
  expect(signals.map(({ reason }) => reason)).toEqual(['cancelled', 'cancelled']);
  expect([clock.elapsedMs, clock.pendingTimers]).toEqual([150, 0]);
});
