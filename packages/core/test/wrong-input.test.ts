import { batchParallel, inBatches, observeRuns, selectParallel } from '@rivulet/core';
import { describe, expect, it } from 'vitest';
import { type Options, operators } from './fixtures/operators.js';
import { strictSource } from './fixtures/sources.js';
import { identity } from './fixtures/tasks.js';

function thrownBy(call: () => unknown): Error {
  try {
    call();
  } catch (error) {
    return error as Error;
  }
  throw new Error('Expected a throw');
}

function expectRefusal(error: Error, ...parts: (string | RegExp)[]) {
  expect(error.constructor).toBeOneOf([TypeError, RangeError]);
  for (const part of parts) expect(error.message).toMatch(part);
}

const durations = ['timeoutMs', 'timeoutGraceMs', 'stopGraceMs', 'progressIntervalMs'];
const functions = ['onStart', 'onComplete', 'onRetry', 'onError', 'onThrottle', 'onDrain', 'onProgress'];

/** The options, then what the message must hold: the name, what is allowed and what was received. */
type Case = [options: object, ...parts: (string | RegExp)[]];

const badOptions: Case[] = [
  ...[0, -1, 1.5, Number.NaN, '4', null].map(
    (concurrency): Case => [{ concurrency }, 'concurrency', /whole number/, `${concurrency}`],
  ),
  ...[-1, 1.5].map((bufferSize): Case => [{ bufferSize }, 'bufferSize', /whole number/, `${bufferSize}`]),
  ...[0, 1.5].map((maxFailures): Case => [{ maxFailures }, 'maxFailures', /whole number/, `${maxFailures}`]),
  ...[-1, 1.5, '3', true].map((retry): Case => [{ retry }, 'retry', /number|count/, `${retry}`]),
  ...durations.flatMap((name) =>
    [-5, Number.NaN, '5s'].map((value): Case => [{ [name]: value }, name, /milliseconds/, `${value}`]),
  ),
  ...['baseDelayMs', 'maxDelayMs', 'maxRetryAfterMs'].flatMap((name) =>
    [-5, Number.NaN].map((value): Case => [{ retry: { [name]: value } }, name, /milliseconds/, `${value}`]),
  ),
  ...functions.map((name): Case => [{ [name]: 'log' }, name, 'function', 'log']),
  [{ ordered: 'yes' }, 'ordered', /true|boolean/, 'yes'],
  [{ total: -1 }, 'total', /number/, '-1'],
  [{ name: 42 }, 'name', 'string', '42'],
  [{ signal: new AbortController() }, 'signal', 'AbortSignal', 'AbortController'],
  [{ observers: identity }, 'observers', 'array'],
  [{ observers: [42] }, 'observers', 'function'],
  [{ retry: { retries: -1 } }, 'retries', /whole number/, '-1'],
  [{ retry: { backoff: 'quadratic' } }, 'backoff', 'exponential-jitter', 'quadratic'],
  [{ retry: { isTransient: true } }, 'isTransient', 'function', 'true'],
  [{ concurency: 4 }, 'concurency', 'concurrency'],
  [{ timeout: 4 }, /timeout\b/, 'timeoutMs'],
  [{ onprogress: identity }, 'onprogress', 'onProgress'],
  [{ retries: 2 }, 'retries', /retry\b/],
  [{ retry: { baseDelay: 5 } }, /baseDelay\b/, 'baseDelayMs'],
  [{ constructor: 1 }, 'constructor'],
];

const badBatchOptions: Case[] = [
  [{ batchSize: undefined }, 'batchSize'],
  ...[0, -1, 1.5, '10'].map(
    (batchSize): Case => [{ batchSize }, 'batchSize', /whole number/, `${batchSize}`],
  ),
  [{ batchTimeoutMs: -5 }, 'batchTimeoutMs', '-5'],
  [{ maxBatchWeight: -5, weigh: () => 1 }, 'maxBatchWeight', '-5'],
  [{ maxBatchWeight: 5, weigh: 'length' }, 'weigh', 'function', 'length'],
  [{ maxBatchWeight: 5 }, /\bweigh\b/, 'function'],
  [{ batchsize: 5 }, 'batchsize', 'batchSize'],
];

const badSources: [string, unknown, RegExp][] = [
  ['undefined', undefined, /iterable.*undefined/is],
  ['null', null, /iterable.*null/is],
  ['a number', 42, /iterable.*42/is],
  ['a plain object', { a: 1 }, /Object\.(entries|values)/],
  ['a string', 'abc', /string.*\[|\[.*string|\[.*abc/is],
  ['a promise', Promise.resolve([1]), /await/i],
  ['a generator function', function* rows() {}, /call/i],
];

describe.each(operators)('$name', (operator) => {
  /** Streams throw; the others return a promise that rejects. */
  async function refusal(source: unknown, task: unknown, options: unknown = operator.required) {
    const call = () => operator.call(source, task, options);
    if (operator.streams) return thrownBy(call);
    return (call() as Promise<unknown>).then(
      () => Promise.reject(new Error('Expected a rejection')),
      (error: Error) => error,
    );
  }

  it.each(badSources)('says what to write instead of %s as the source', async (_, source, hint) => {
    const error = await refusal(source, identity);
    expect(error).toBeInstanceOf(TypeError);
    expect(error.message).toMatch(hint);
  });

  it.each([undefined, 'task', { concurrency: 2 }, Promise.resolve()])(
    'refuses %o as the task',
    async (task) => {
      expectRefusal(await refusal([], task), 'task', 'function');
    },
  );

  it.each([4, 'fast'])('refuses %j as the options', async (options) => {
    expectRefusal(await refusal([], identity, options), 'options', `${options}`);
  });

  const own: Case[] = [
    operator.settles
      ? [{ errorMode: 'collect' }, 'errorMode']
      : [{ errorMode: 'ignore' }, 'errorMode', 'best-effort', 'ignore'],
    ...(operator.batches ? badBatchOptions : [[{ batchSize: 2 }, 'batchSize'] as Case]),
  ];
  it.each([...badOptions, ...own])('refuses %o before it opens the source', async (options, ...parts) => {
    const log = strictSource('sync', { length: 1 });
    expectRefusal(await refusal(log.source, identity, { ...operator.required, ...options }), ...parts);
    expect(log.opens).toBe(0);
  });

  it('takes undefined as the default of every option', async () => {
    const names = [
      ...durations,
      ...functions,
      'concurrency',
      'ordered',
      'bufferSize',
      'maxFailures',
      'retry',
      'signal',
      'name',
      'total',
      'observers',
    ];
    const options = Object.fromEntries(names.map((name) => [name, undefined]));
    expect(await operator.run([1], identity, options)).toEqual(operator.results([1]));
  });

  it('takes Infinity for every duration', async () => {
    const options: Options = {
      ...Object.fromEntries(durations.map((name) => [name, Infinity])),
      retry: { baseDelayMs: Infinity, maxDelayMs: Infinity, maxRetryAfterMs: Infinity },
    };
    expect(await operator.run([1], identity, options)).toEqual(operator.results([1]));
  });
});

describe('inBatches', () => {
  it.each(badSources)('says what to write instead of %s as the source', (_, source, hint) => {
    expectRefusal(
      thrownBy(() => inBatches(source as never, { batchSize: 1 })),
      hint,
    );
  });

  it.each([...badBatchOptions, [{ concurrency: 2 }, 'concurrency'] as Case])(
    'refuses %o',
    (options, ...parts) => {
      expectRefusal(
        thrownBy(() => inBatches([], { batchSize: 1, ...options })),
        ...parts,
      );
    },
  );
});

it('a value of the wrong type is a TypeError, and one out of range a RangeError', async () => {
  await expect(selectParallel([], identity, { timeoutMs: '5' as never })).rejects.toThrow(TypeError);
  await expect(selectParallel([], identity, { timeoutMs: -5 })).rejects.toThrow(RangeError);
});

it('batching without options asks for batchSize', async () => {
  await expect(batchParallel([], identity, undefined as never)).rejects.toThrow(/batchSize/);
  expect(() => inBatches([], undefined as never)).toThrow(/batchSize/);
});

it('observeRuns refuses what is not a function', () => {
  expectRefusal(
    thrownBy(() => observeRuns({} as never)),
    'function',
  );
});
