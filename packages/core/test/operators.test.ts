import { forEachParallel, selectParallel, settleParallel, settleParallelStream } from '@rivulet/core';
import { describe, expect, it, vi } from 'vitest';
import { operators, resultOperators } from './fixtures/operators.js';
import { sourceKinds } from './fixtures/sources.js';
import { drain, identity, lasting, raise, range, sleep } from './fixtures/tasks.js';
import { virtualClock } from './fixtures/testing.js';

const clock = virtualClock();

describe.each(operators)('$name', (operator) => {
  it.each(sourceKinds)('runs each item of $name once, in order, with its index', async (kind) => {
    const calls: number[][] = [];
    const run = operator.run(
      kind.of(40),
      async (item, { index, attempt }) => {
        calls.push([item, index, attempt]);
        await sleep(10);
        return item * 2;
      },
      { concurrency: 7 },
    );
    expect(await clock.value(run)).toEqual(operator.results(range(40).map((n) => n * 2)));
    expect(calls).toEqual(range(40).map((n) => [n, n, 1]));
  });

  it.each(sourceKinds)('ends without calling the task when $name is empty', async (kind) => {
    const task = vi.fn();
    expect(await clock.value(operator.run(kind.of(0), task))).toEqual([]);
    expect(task).not.toHaveBeenCalled();
  });

  it.each([
    ['a plain value', (n: number) => n],
    ['a promise', (n: number) => Promise.resolve(n)],
    ['a thenable that answers at once', (n: number) => thenable((resolve) => resolve(n))],
    ['a thenable that answers later', (n: number) => thenable((ok) => setTimeout(ok, 5, n))],
    ['a thenable of a promise', (n: number) => thenable((ok) => ok(Promise.resolve(n)))],
    [
      'a thenable that answers three times',
      (n: number) =>
        thenable((resolve, reject) => {
          resolve(n);
          resolve(-1);
          reject(new Error('late'));
        }),
    ],
  ])('takes %s from a task', async (_, task) => {
    const onComplete = vi.fn();
    const run = operator.run<number, unknown>(range(5), task, { concurrency: 2, onComplete });
    expect(await clock.value(run)).toEqual(operator.results(range(5)));
    expect(onComplete.mock.calls.map(([event]) => event.value)).toEqual(range(5));
  });

  it('treats undefined and other falsy values as ordinary items and results', async () => {
    const items = [undefined, null, 0, '', false, Number.NaN, undefined];
    async function* later() {
      yield* items;
    }
    for (const source of [items, items.values(), later()]) {
      for (const ordered of source === items ? [true, false] : [true]) {
        const task = vi.fn(identity);
        const run = operator.run(source, task, { ordered });
        expect(await clock.value(run)).toStrictEqual(operator.results(items));
        expect(task.mock.calls.map(([item]) => item)).toStrictEqual(items);
      }
    }
  });

  it('changes neither its source nor its options', async () => {
    const options = Object.freeze({ ...operator.required, retry: Object.freeze({ retries: 1 }) });
    const task = vi.fn(() => 1);
    const output = operator.call(Object.freeze([1, 2]), task, options);
    await clock.value(
      operator.streams ? drain(output as AsyncIterable<unknown>) : (output as Promise<unknown>),
    );
    expect(task).toHaveBeenCalledTimes(2);
  });

  it('gives every task a signal of its own, the same on each read, and not aborted', async () => {
    const signals: AbortSignal[] = [];
    const run = operator.run(
      range(6),
      async (_, context) => {
        signals.push(context.signal);
        await sleep(5);
        signals.push(context.signal);
      },
      { concurrency: 2 },
    );
    await clock.value(run);
    expect(new Set(signals).size).toBe(6);
    expect(signals.filter((signal) => signal.aborted)).toEqual([]);
  });

  it('leaves a context that is kept after its task unchanged', async () => {
    const contexts: { index: number }[] = [];
    const run = operator.run(range(6), async (_, c) => contexts.push(c), { concurrency: 2 });
    await clock.value(run);
    expect(contexts.map(({ index }) => index)).toEqual(range(6));
  });
});

describe.each(resultOperators)('$name', (operator) => {
  const inOrder = [30, 10, 20];
  const asCompleted = [10, 20, 30];

  it(`delivers in ${operator.streams ? 'completion' : 'input'} order by default`, async () => {
    const results = await clock.value(operator.run(inOrder, lasting));
    expect(results).toEqual(operator.streams ? asCompleted : inOrder);
  });

  it.each([true, false])('follows ordered: %s', async (ordered) => {
    const results = await clock.value(operator.run(inOrder, lasting, { ordered }));
    expect(results).toEqual(ordered ? inOrder : asCompleted);
  });

  it('delivers a result that is an Error or an array as it is', async () => {
    const items = [new Error('a value'), [1, [2]]];
    expect(await clock.value(operator.run(items, identity))).toEqual(items);
  });
});

it('forEachParallel resolves to the stats of the run', async () => {
  const stats = await clock.value(forEachParallel([10, 20], lasting));
  expect(stats).toMatchObject({ started: 2, completed: 2, failed: 0, elapsedMs: 20 });
});

it('a hole in an array is an undefined item', async () => {
  expect(await clock.value(selectParallel(new Array(2), String))).toEqual(['undefined', 'undefined']);
});

it('an array with an iterator of its own is read through that iterator', async () => {
  class Reversed extends Array<number> {
    override [Symbol.iterator]() {
      return range(this.length).reverse().values();
    }
  }
  expect(await clock.value(selectParallel(Reversed.from(range(3)), identity))).toEqual([2, 1, 0]);
});

it('a task may start a run of its own', async () => {
  const inner = (n: number) => selectParallel(range(n), identity, { concurrency: 1 });
  const results = await clock.value(selectParallel([1, 2], inner, { concurrency: 1 }));
  expect(results).toEqual([[0], [0, 1]]);
});

describe.each([
  ['settleParallel', settleParallel],
  ['settleParallelStream', (...args) => drain(settleParallelStream(...args))],
] as [string, typeof settleParallel<string, string>][])('%s', (_, settle) => {
  it('delivers a failed item as a value, with its index and attempts', async () => {
    const error = new Error('bad');
    const run = settle(
      ['good', 'bad', 'flaky'],
      (item, { attempt }) =>
        item === 'bad' || (item === 'flaky' && attempt === 1) ? raise(error) : `${item}!`,
      { ordered: true, retry: 2 },
    );
    expect(await clock.value(run)).toEqual([
      { ok: true, item: 'good', index: 0, attempts: 1, value: 'good!' },
      { ok: false, item: 'bad', index: 1, attempts: 3, error },
      { ok: true, item: 'flaky', index: 2, attempts: 2, value: 'flaky!' },
    ]);
  });
});

function thenable(then: (resolve: (v: unknown) => void, reject: (e: unknown) => void) => void) {
  return { then };
}
