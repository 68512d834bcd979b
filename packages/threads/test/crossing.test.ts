import { PermanentError, settleParallel } from '@rivulet/core';
import { ThreadCloneError } from '@rivulet/threads';
import { expect, test } from 'vitest';
import { actor, failureOf } from './pools.js';

const retry = { retries: 2, baseDelayMs: 1 };
const transfer = ({ bytes }) => (bytes ? [bytes] : []);

test('an error keeps its name, message, stack, fields and causes', async () => {
  const error = await failureOf(actor().task({ do: 'apiError' }));
  expect(error).toBeInstanceOf(RangeError);
  expect([error.name, error.message, error.status]).toEqual(['ApiError', 'outer', 429]);
  expect({ ...error }).toEqual({ name: 'ApiError', code: 'E_API', retryAfterMs: 5 });
  expect(error.stack).toMatch(/apiError .*work\.mjs:\d+/);
  expect(error.cause).toBeInstanceOf(AggregateError);
  expect(error.cause.errors[0].code).toBe('E_INNER');
  expect(error.cause.errors[0].cause).toBe(error);
});

test('a PermanentError stays permanent, while others are retried', async () => {
  const items = [{ do: 'permanent' }, { do: 'apiError' }];
  const outcomes = await settleParallel(items, actor().task, { retry });
  expect(outcomes.map(({ attempts }) => attempts)).toEqual([1, 3]);
  expect(outcomes[0].error).toBeInstanceOf(PermanentError);
});

test('whatever else is thrown arrives as it was', async () => {
  const { task } = actor();
  for (const value of [null, undefined, 'text', { status: 404 }]) {
    expect(await failureOf(task({ do: 'raise', value }))).toEqual(value);
  }
  expect((await failureOf(task({ do: 'domError' }))).name).toBe('AbortError');
});

test('an item or a result that cannot be cloned fails alone, and is not retried', async () => {
  const items = [{ do: 'id', method() {} }, { do: 'uncloneable' }, { do: 'id' }];
  const [item, result, next] = await settleParallel(items, actor().task, { retry });
  expect(item.error).toBeInstanceOf(ThreadCloneError);
  expect(item.error.message).toMatch(/^The item cannot be cloned/);
  expect(result.error.message).toMatch(/^The result cannot be cloned/);
  expect(result.error.cause.name).toBe('DataCloneError');
  expect([item.attempts, result.attempts, next.ok]).toEqual([1, 1, true]);
});

test('a result too deep for the main thread to read fails rather than hanging', async () => {
  const { task } = actor();
  await task({ do: 'deep', depth: 990 });
  const error = await failureOf(task({ do: 'deep', depth: 4000 }));
  expect(error.cause.message).toMatch(/more than 1000 levels/);
});

test('buffers are moved both ways', async () => {
  const { task } = actor({ transfer });
  const bytes = new Uint8Array(3);
  expect(await task({ do: 'fill', bytes })).toEqual({ bytes: Uint8Array.of(7, 7, 7) });
  expect([bytes.length, await task({ do: 'lastLength' })]).toEqual([0, 0]);
  await expect(task({ do: 'fill', bytes })).rejects.toThrow(/buffer that was already transferred/);
});

test('a view of part of a buffer is copied, so its neighbours survive', async () => {
  const whole = Uint8Array.of(1, 2, 3);
  const { bytes } = await actor({ transfer }).task({ do: 'fill', bytes: whole.subarray(1) });
  expect([...bytes, ...whole]).toEqual([7, 7, 1, 2, 3]);
});

test.each([
  ['apiError', {}, 'E_API'],
  ['spin', { timeoutMs: 20 }, 'RIVULET_TIMEOUT'],
])(
  'a retry after %s is not given an emptied buffer, and reports the first error',
  async (action, options, code) => {
    const { task } = actor({ transfer });
    await task({ do: 'id' });
    const items = [{ do: action, bytes: new Uint8Array(3) }];
    const [{ error, attempts }] = await settleParallel(items, task, { retry, ...options });
    expect([error.code, error.cause.code, attempts]).toEqual(['RIVULET_THREAD_CLONE', code, 2]);
  },
);

test('a task that makes its buffer afresh is retried', async () => {
  const { task } = actor({ transfer });
  const send = (action, context) => task({ do: action, bytes: new Uint8Array(3) }, context);
  expect(await settleParallel(['exitOnce'], send, { retry })).toMatchObject([{ value: 2 }]);
});

test('a transfer option that gives no array of buffers is refused', async () => {
  await expect(actor({ transfer: (item) => item }).task({})).rejects.toThrow(/What transfer returns must be/);
});
