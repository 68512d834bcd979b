import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { race } from '../src/measure/race.js';
import { checkOrdered, checkUnordered } from '../src/workloads/sequence.js';

let now = 0;
beforeEach(() => {
  vi.stubGlobal('gc', () => {});
  vi.stubGlobal('performance', { now: () => now });
});
afterEach(() => vi.unstubAllGlobals());

test('turns rotate, and the best time leaves out the warm-up and the checks', async () => {
  let order = '';
  const taking = (name, durations) => async () => {
    order += name;
    now += durations.shift();
  };
  const timings = await race(
    { quick: false },
    {
      inputs: [0],
      rounds: 3,
      contestants: { a: taking('a', [9000, 200, 900, 300]), b: taking('b', [9000, 500, 500, 500]) },
      check: () => {
        now += 1000;
      },
    },
  );
  expect(order).toBe('abbaabba');
  expect(timings).toEqual({ a: { ms: 200, spread: 1 / 3 }, b: { ms: 500, spread: 0 } });
});

test('a short pass is repeated, and reported as one pass over all inputs', async () => {
  const short = vi.fn(async (ms) => {
    now += ms;
  });
  const timings = await race(
    { quick: false },
    { inputs: [1, 2], rounds: 1, contestants: { short }, check() {} },
  );
  expect(short.mock.calls.length).toBeGreaterThan(4);
  expect(timings.short.ms).toBe(3);
});

test('a wrong output fails the race and names the contestant', async () => {
  const contestants = { right: async () => [1, 2], wrong: async () => [2, 1] };
  const check = (results) => checkOrdered(results, 2);
  await expect(race({ quick: true }, { inputs: [0], contestants, check })).rejects.toThrow('"wrong"');
});

test('the unordered check takes any order, but no lost or repeated result', () => {
  checkUnordered([3, 1, 2], 3);
  expect(() => checkUnordered([1, 2], 3)).toThrow();
  expect(() => checkUnordered([2, 2, 2], 3)).toThrow();
});
