import { forEachParallel, PermanentError, selectParallel, settleParallel } from '@rivulet/core';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { type Options, operators } from './fixtures/operators.js';
import { abortAfter, raise, range, sleep } from './fixtures/tasks.js';
import { virtualClock } from './fixtures/testing.js';
import { captureWarnings } from './fixtures/warnings.js';

const clock = virtualClock();
const error = new Error('flaky');
const errorWith = (fields: object) => Object.assign(new Error('refused'), fields);
const fixRandom = (value: number) => vi.spyOn(Math, 'random').mockReturnValue(value);
afterEach(() => vi.restoreAllMocks());

/** The time between the attempts of an item that always fails. */
async function gaps(retry: Options['retry'], thrown: unknown = error) {
  const starts: number[] = [];
  const task = () => {
    starts.push(clock.now());
    throw thrown;
  };
  await clock.value(settleParallel([1], task, { retry }));
  return starts.slice(1).map((start, n) => start - starts[n]!);
}

describe.each(operators)('$name', (operator) => {
  it('retries an item with a rising attempt and a fresh signal', async () => {
    const calls: number[][] = [];
    const signals = new Set<AbortSignal>();
    const run = operator.run(
      [7],
      (n, { index, attempt, signal }) => {
        calls.push([n, index, attempt]);
        signals.add(signal);
        return attempt < 3 ? raise(error) : n;
      },
      { retry: 5 },
    );
    expect(await clock.value(run)).toEqual(operator.results([7]));
    expect(calls).toEqual([1, 2, 3].map((attempt) => [7, 0, attempt]));
    expect(signals.size).toBe(3);
  });

  it('keeps the slot of an item through its backoff', async () => {
    const log: string[] = [];
    const run = operator.run(
      ['a', 'b'],
      (item, { attempt }) => {
        log.push(`${item}@${clock.now()}`);
        if (attempt === 1) throw error;
      },
      { concurrency: 1, retry: { backoff: 'linear' } },
    );
    await clock.value(run);
    expect(log).toEqual(['a@0', 'a@100', 'b@100', 'b@200']);
  });
});

it.each([
  [undefined, 0],
  [0, 0],
  [2, 2],
  [{}, 3],
  [{ retries: 0 }, 0],
  [{ retries: undefined, backoff: undefined }, 3],
])('retry: %j allows %i retries', async (retry, count) => {
  expect(await gaps(retry)).toHaveLength(count);
});

it('an item that runs out of retries fails with its last error', async () => {
  const run = selectParallel([1], (_, { attempt }) => raise(`attempt ${attempt}`), { retry: 2 });
  expect(await clock.error(run)).toBe('attempt 3');
});

it('endless retries keep a finite delay however many have passed', async () => {
  const run = selectParallel([1], (_, { attempt }) => (attempt < 1200 ? raise(error) : attempt), {
    retry: { retries: Infinity, backoff: 'exponential', baseDelayMs: 0 },
  });
  expect(await clock.value(run)).toEqual([1200]);
  expect(clock.now()).toBe(0);
});

it('backoffs of several items each end at their own time', async () => {
  const run = selectParallel(
    [300, 100, 200],
    (ms, { attempt }) => (attempt === 1 ? raise(ms) : clock.now()),
    {
      retry: { backoff: (_, ms) => ms as number },
    },
  );
  expect(await clock.value(run)).toEqual([300, 100, 200]);
});

it('a failure elsewhere ends a backoff at once', async () => {
  const fatal = new PermanentError('fatal');
  const run = forEachParallel([0, 1], (n) => (n ? sleep(10).then(() => raise(fatal)) : raise(error)), {
    retry: { backoff: () => 9000 },
  });
  expect(await clock.error(run)).toBe(fatal);
  expect(clock.now()).toBe(10);
});

describe('backoff', () => {
  it.each([
    ['exponential', [100, 200, 400, 800]],
    ['linear', [100, 200, 300, 400]],
    ['exponential-jitter', [25, 50, 100, 200]],
    [undefined, [25, 50, 100, 200]],
    ['linear-jitter', [25, 50, 75, 100]],
  ] as const)('%s waits %j when chance gives a quarter', async (backoff, expected) => {
    fixRandom(0.25);
    expect(await gaps({ retries: 4, backoff })).toEqual(expected);
  });

  it.each([
    [0, [80, 80, 80]],
    [0.5, [160, 280, 460]],
  ])('decorrelated-jitter goes from the base to 3x the last delay (chance %d)', async (chance, expected) => {
    fixRandom(chance);
    expect(await gaps({ backoff: 'decorrelated-jitter', baseDelayMs: 80 })).toEqual(expected);
  });

  it.each(['exponential', 'linear', 'exponential-jitter', 'linear-jitter', 'decorrelated-jitter'] as const)(
    '%s never waits longer than maxDelayMs',
    async (backoff) => {
      fixRandom(0.999);
      expect(Math.max(...(await gaps({ retries: 8, backoff, maxDelayMs: 250 })))).toBeCloseTo(250, -0.5);
    },
  );

  it('is capped at 30 s by default', async () => {
    expect(await gaps({ backoff: 'exponential', baseDelayMs: 10_000 })).toEqual([10_000, 20_000, 30_000]);
  });

  it('is not capped below baseDelayMs by default', async () => {
    expect(await gaps({ retries: 2, backoff: 'linear', baseDelayMs: 60_000 })).toEqual([60_000, 60_000]);
  });

  it('may be a function of the attempt and the error', async () => {
    const backoff = vi.fn((attempt: number) => attempt * 7);
    expect(await gaps({ retries: 2, backoff })).toEqual([7, 14]);
    expect(backoff.mock.calls).toEqual([
      [1, error],
      [2, error],
    ]);
  });

  it('as a function is capped only by an explicit maxDelayMs', async () => {
    expect(await gaps({ retries: 1, backoff: () => 90_000 })).toEqual([90_000]);
    expect(await gaps({ retries: 1, backoff: () => 90_000, maxDelayMs: 50 })).toEqual([50]);
  });

  it('may be longer than a timer can hold', async () => {
    expect(await gaps({ retries: 1, backoff: () => 2 ** 32 })).toEqual([2 ** 32]);
  });

  it('of Infinity lasts until the run is stopped', async () => {
    const task = vi.fn(() => raise(error));
    const signal = abortAfter(1e9, 'enough');
    expect(
      await clock.error(forEachParallel([1], task, { signal, retry: { backoff: () => Infinity } })),
    ).toBe('enough');
    expect(task).toHaveBeenCalledTimes(1);
  });

  it('of zero uses no timer', async () => {
    const setTimer = vi.spyOn(globalThis, 'setTimeout');
    expect(await gaps({ baseDelayMs: 0 })).toEqual([0, 0, 0]);
    expect(setTimer).not.toHaveBeenCalled();
  });

  it.each(['backoff', 'isTransient'])('a %s that throws fails the item and hangs nothing', async (name) => {
    captureWarnings();
    const bug = new Error('bug');
    const run = selectParallel([1], () => Promise.reject(error), { retry: { [name]: () => raise(bug) } });
    expect(await clock.error(run)).toBeOneOf([bug, error]);
  });
});

describe('which errors are retried', () => {
  it.each([399, 408, 429, 500, 503])('status %i is', async (status) => {
    expect(await gaps(1, errorWith({ status }))).toHaveLength(1);
  });

  it.each([400, 401, 404, 499])('status %i is not', async (status) => {
    expect(await gaps(1, errorWith({ status }))).toHaveLength(0);
  });

  it('a PermanentError is not', async () => {
    expect(await gaps(1, new PermanentError('gone'))).toHaveLength(0);
  });

  it('isTransient replaces the default rule', async () => {
    const isTransient = vi.fn(() => false);
    expect(await gaps({ isTransient })).toHaveLength(0);
    expect(isTransient).toHaveBeenCalledExactlyOnceWith(error);
    expect(await gaps({ isTransient: () => true }, errorWith({ status: 404 }))).toHaveLength(3);
  });
});

describe('retryAfterMs', () => {
  it('sets the delay, whatever the backoff and its cap', async () => {
    const retry = { retries: 1, backoff: 'linear', maxDelayMs: 200 } as const;
    for (const retryAfterMs of [0, 30, 5000]) {
      expect(await gaps(retry, errorWith({ retryAfterMs }))).toEqual([retryAfterMs]);
    }
  });

  it.each([Number.NaN, 'soon', null])('of %s is ignored', async (retryAfterMs) => {
    expect(await gaps({ retries: 1, backoff: 'linear' }, errorWith({ retryAfterMs }))).toEqual([100]);
  });

  it.each([
    [undefined, 300_000],
    [1000, 1000],
  ])('past a maxRetryAfterMs of %s fails the item', async (maxRetryAfterMs, limit) => {
    const retry = { retries: 1, maxRetryAfterMs };
    expect(await gaps(retry, errorWith({ retryAfterMs: limit }))).toEqual([limit]);
    expect(await gaps(retry, errorWith({ retryAfterMs: limit + 1 }))).toEqual([]);
  });

  /** When each attempt started, given how long each item takes and what it first throws. */
  async function starts(items: [number, unknown?][], options: Options) {
    const log = items.map((): number[] => []);
    await clock.value(
      forEachParallel(
        items,
        async ([ms, thrown], { index, attempt }) => {
          log[index]?.push(clock.now());
          await sleep(ms);
          if (thrown && attempt === 1) throw thrown;
        },
        { errorMode: 'best-effort', ...options },
      ),
    );
    return log;
  }
  const busy = (retryAfterMs: number) => errorWith({ retryAfterMs });

  it('pauses new items and the retries of others', async () => {
    const options: Options = { concurrency: 3, retry: { backoff: 'linear' } };
    expect(await starts([[10, busy(500)], [5, error], [20], [20]], options)).toEqual([
      [0, 510],
      [0, 510],
      [0],
      [510],
    ]);
  });

  it('pauses the run even when the item has no retry left', async () => {
    expect(await starts([[10, busy(500)], [10]], { concurrency: 1 })).toEqual([[0], [510]]);
  });

  it('extends a pause, and never shortens one', async () => {
    const log = await starts(
      [
        [10, busy(100)],
        [20, busy(500)],
        [30, busy(50)],
      ],
      { retry: 1 },
    );
    expect(log).toEqual(range(3).map(() => [0, 520]));
  });

  it('pauses nothing when past maxRetryAfterMs', async () => {
    expect(await starts([[10, busy(1e6)], [10]], { concurrency: 1, retry: 1 })).toEqual([[0], [10]]);
  });

  it('does not hold up a run that has nothing left to start', async () => {
    await starts([[10, busy(500)]], {});
    expect(clock.now()).toBe(10);
  });

  it('does not count toward the timeout of an attempt that it holds back', async () => {
    const onError = vi.fn();
    await starts([[10, busy(500)], [10]], { concurrency: 1, timeoutMs: 50, onError });
    expect(onError.mock.calls).toMatchObject([[{ index: 0 }]]);
  });
});
