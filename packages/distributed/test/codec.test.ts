import { inspect } from 'node:util';
import { runInNewContext } from 'node:vm';
import { PermanentError, selectParallel, TimeoutError } from '@rivulet/core';
import { markCallersFault } from '@rivulet/core/internal';
import fc from 'fast-check';
import { expect, test } from 'vitest';
// The text is a promise to other releases, though no export shows it.
import { decode, encode } from '../src/codec/index.js';

const sent = (value) => decode(encode(value));

const values = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 4 },
    fc.anything({
      maxDepth: 1,
      withBigInt: true,
      withDate: true,
      withTypedArray: true,
      stringUnit: 'binary',
    }),
    fc.constantFrom('"$"', '\ud800', -0, /a\/b/giu, new URL('https://example.com/a?b')),
    fc.uint8Array().map((bytes) => Buffer.from(bytes)),
    fc.uint8Array().map((bytes) => bytes.subarray(1)),
    fc.uint8Array().map((bytes) => bytes.buffer),
    fc.array(tie('value'), { maxLength: 4 }),
    fc.array(tie('value'), { maxLength: 4 }).map((items) => new Set(items)),
    fc.array(fc.tuple(tie('value'), tie('value')), { maxLength: 4 }).map((entries) => new Map(entries)),
    fc.dictionary(fc.constantFrom('$', 'v', '__proto__', 'toJSON', 'a'), tie('value'), {
      noNullPrototype: true,
    }),
  ),
})).value;
const shown = (value) => inspect(value, { depth: null, maxArrayLength: null });

test('every value that can be sent arrives the same', () => {
  const arrivesSame = fc.property(values, (value) => {
    expect(shown(decode(Buffer.from(encode(value)).toString()))).toBe(shown(value));
  });
  fc.assert(arrivesSame, { seed: 1, numRuns: 1000 });
});

test('the text of format 1 does not change', () => {
  const value = [undefined, -0, 2n, new Date(5), Buffer.from('hi'), new Map([[1, new Set([2])]]), { $: 1 }];
  const text =
    '[{"$":"undefined"},{"$":"number","v":"-0"},{"$":"bigint","v":"2"},{"$":"Date","v":5},' +
    '{"$":"Buffer","v":"aGk="},{"$":"Map","v":[1,{"$":"Set","v":[2]}]},{"$":"Object","v":[["$",1]]}]';
  expect(encode(value)).toBe(text);
  expect(decode(text)).toStrictEqual(value);
  const error = decode('{"$":"Error","v":{"base":"RangeError","fields":[["message","far",false]]}}');
  expect(String(error)).toBe('RangeError: far');
});

test('values of another realm, and an object met twice, are sent', () => {
  const twice = { n: 1 };
  const foreign = runInNewContext('({ at: new Date(1), list: [new Map()] })');
  expect(sent([foreign, twice, twice])).toEqual([{ at: new Date(1), list: [new Map()] }, twice, twice]);
});

test('an error keeps its name, stack, fields and causes, and loses only what cannot be sent', () => {
  class ApiError extends TypeError {
    name = 'ApiError';
    code = 'E_API';
    retryAfterMs = 5;
    retry = () => {};
    get status() {
      return 503;
    }
  }
  const error = new ApiError('down', { cause: new AggregateError([new TimeoutError(7)], 'all') });
  error.self = error;
  const copy = sent(error);
  expect(copy).toBeInstanceOf(TypeError);
  expect([copy.name, copy.message, copy.status, copy.stack]).toEqual(['ApiError', 'down', 503, error.stack]);
  expect({ ...copy }).toEqual({ name: 'ApiError', code: 'E_API', retryAfterMs: 5 });
  expect(copy.cause.errors[0]).toBeInstanceOf(TimeoutError);
  expect(copy.cause.errors[0].timeoutMs).toBe(7);
});

test.each([
  [new PermanentError('no'), 1],
  [Object.assign(new Error('gone'), { status: 404 }), 1],
  [markCallersFault(new Error('bad URL')), 1],
  [new Error('passing'), 2],
])('%s is as permanent as it was', async (error, expected) => {
  let attempts = 0;
  const task = () => {
    attempts++;
    throw sent(error);
  };
  await expect(selectParallel([1], task, { retry: { retries: 1, baseDelayMs: 0 } })).rejects.toThrow(
    error.message,
  );
  expect(attempts).toBe(expected);
});

const circle = { next: {} };
circle.next.back = circle;
const unreadable = Object.defineProperty({}, 'a', { enumerable: true, get: () => decodeURI('%') });

test.each([
  ['item.a[1].run', 'it is a function', { a: [0, { run() {} }] }],
  ['item["a b"]', 'it is a symbol', { 'a b': Symbol('secret') }],
  ['item.values()[0]', 'it is an instance of Promise', new Map([['secret', Promise.resolve()]])],
  ['item.user', 'it is an instance of User', { user: new (class User {})() }],
  ['item.next.back', 'it is a circular reference', circle],
  ['item.a', 'reading it threw: URI malformed', unreadable],
])('%s is refused because %s', (place, reason, value) => {
  expect(() => encode(value, 'item')).toThrow(`Cannot send ${place} to another process: ${reason}`);
});

test('a value nested without end is refused before the stack runs out', () => {
  let value = [];
  for (let depth = 0; depth < 100_000; depth++) value = [value];
  expect(() => encode(value)).toThrow('nested more than 500 deep');
});

test.each(['{"secret', '{"$":"bigint","v":"secret"}', '{"$":"constructor","v":"secret"}'])(
  'the damaged text %s is refused without being quoted',
  (text) => {
    const refusal = { code: 'RIVULET_SERIALIZATION', message: expect.not.stringContaining('secret') };
    expect(() => decode(text)).toThrow(expect.objectContaining(refusal));
  },
);
