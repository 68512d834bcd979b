import { selectParallel, settleParallel } from '@rivulet/core';
import { ThreadCrashError } from '@rivulet/threads';
import { expect, test, vi } from 'vitest';
import { actor, failureOf, inline, open, release, sharedCell } from './pools.js';

const id = { do: 'id' };

test('an abort has stopped a spinning thread by the time the run rejects', async () => {
  const pool = actor();
  const cell = sharedCell();
  const controller = new AbortController();
  const run = failureOf(selectParallel([{ do: 'spin', cell }, id], pool.task, { signal: controller.signal }));
  await vi.waitUntil(() => cell[0] !== 0, 10_000);
  controller.abort('enough');
  expect(await run).toBe('enough');
  const turns = Atomics.load(cell, 0);
  await pool.task(id);
  expect(Atomics.load(cell, 0)).toBe(turns);
});

test('a call by itself is stopped by its signal', async () => {
  const { task } = actor();
  await expect(task(id, { signal: AbortSignal.abort('late') })).rejects.toBe('late');
  await task(id);
  const error = await failureOf(task({ do: 'spin' }, { signal: AbortSignal.timeout(10) }));
  expect(error.name).toBe('TimeoutError');
});

test('a timeout replaces a spinning thread', async () => {
  const pool = actor();
  const before = await pool.task(id);
  const error = await failureOf(selectParallel([{ do: 'spin' }], pool.task, { timeoutMs: 20 }));
  expect(error.code).toBe('RIVULET_TIMEOUT');
  expect(await pool.task(id)).not.toBe(before);
});

test('an item that times out waiting for a thread never runs, and stops no thread', async () => {
  const pool = actor();
  const cell = sharedCell();
  const holder = pool.task({ do: 'hold', cell });
  const error = await failureOf(selectParallel([{ do: 'exit' }], pool.task, { timeoutMs: 10 }));
  release(cell);
  expect(error.code).toBe('RIVULET_TIMEOUT');
  expect(await holder).toBe(await pool.task(id));
});

test("under the pool's concurrency, no timeout starts until a thread is free, across runs", async () => {
  const { task, concurrency } = actor();
  const cell = sharedCell();
  const holder = selectParallel([{ do: 'hold', cell }], task, { concurrency });
  const onStart = vi.fn();
  const waiter = selectParallel([id], task, { concurrency, onStart });
  await vi.waitUntil(() => cell[1] === 1, 10_000);
  const started = onStart.mock.calls.length;
  release(cell);
  expect(await waiter).toEqual(await holder);
  expect(started).toBe(0);
});

test('a timeout shorter than the loading does not keep the module from loading', async () => {
  const pool = open(inline('await new Promise((done) => setTimeout(done, 250)); export default (n) => n'));
  const retry = { retries: 60, backoff: () => 0 };
  expect(await selectParallel([1], pool.task, { timeoutMs: 150, retry })).toEqual([1]);
});

test.each([
  ['exit', /exited with code 3/, undefined],
  ['uncaught', /uncaught error: from a timer/, 'E_API'],
  ['unhandled', /uncaught error: forgotten/, undefined],
  ['hoard', /ran out of memory/, 'ERR_WORKER_OUT_OF_MEMORY'],
])('a crash by %s fails only its own item', async (action, message, causeCode) => {
  const outcomes = await settleParallel([id, { do: action }, id, id], actor({ maxHeapMb: 32 }).task);
  expect(outcomes.map(({ ok }) => ok)).toEqual([true, false, true, true]);
  const { error } = outcomes[1];
  expect(error).toBeInstanceOf(ThreadCrashError);
  expect(error.message).toMatch(message);
  expect(error.cause?.code).toBe(causeCode);
});

test('a crash is retried, and leaves an item on another thread alone', async () => {
  const pool = actor({ threads: 2 });
  const cell = sharedCell();
  const holder = pool.task({ do: 'hold', cell });
  const results = await selectParallel([{ do: 'exitOnce' }], pool.task, { retry: { baseDelayMs: 1 } });
  release(cell);
  expect(results).toEqual([2]);
  await expect(holder).resolves.toBeTypeOf('number');
});

test('a module that ends its thread as it loads fails each item rather than hanging', async () => {
  const outcomes = await settleParallel([1, 2, 3], open(inline('process.exit(1)'), { threads: 2 }).task);
  expect(outcomes.map(({ error }) => error.code)).toEqual(Array(3).fill('RIVULET_THREAD_CRASH'));
});
