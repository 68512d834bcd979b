import { AsyncLocalStorage } from 'node:async_hooks';
import { execFile } from 'node:child_process';
import { getEventListeners } from 'node:events';
import { PassThrough, Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { promisify } from 'node:util';
import { ConcurrencyLimit, forEachParallel, selectParallel } from '@rivulet/core';
import { type Pipeline, pipeline } from '@rivulet/pipeline';
import { expect, test } from 'vitest';
import { endless, errorOf, range } from './fixtures.js';

test.each<[string, (items: Pipeline<number>) => Pipeline<unknown>]>([
  ['no stage', (items) => items],
  ['a filter that passes nothing', (items) => items.select(Number).where(() => false)],
  ['an endless expansion', (items) => items.selectMany(endless)],
  ['empty expansions', (items) => items.selectMany(() => [].values())],
  ['a batch that never fills', (items) => items.batch(Infinity)],
])('timers get a turn with an endless, instant source and %s', async (_, chain) => {
  const job = pipeline(endless(), { signal: AbortSignal.timeout(15) }).through(chain);
  expect((await errorOf(job.forEach(() => {}))).name).toBe('TimeoutError');
});

test('synchronous items do not grow the stack', async () => {
  const items = pipeline(range(100_000))
    .select(Number)
    .selectMany((n) => [n])
    .buffer(1);
  expect(await items.reduce((count) => count + 1, 0)).toBe(100_000);
});

test("tasks and the source keep the caller's async context, whoever reads or aborts", async () => {
  const storage = new AsyncLocalStorage<string>();
  const seen = new Set<unknown>();
  const note = () => seen.add(storage.getStore());
  const controller = new AbortController();
  function* source() {
    try {
      for (;;) yield note();
    } finally {
      note();
    }
  }
  const tight = { concurrency: 1, bufferSize: 0, onDrain: note };
  const items = pipeline(source(), { signal: controller.signal })
    .select(async () => note(), tight)
    .selectMany(source, tight)
    .tap(note, tight);
  const iterator = storage.run('caller', () => items[Symbol.asyncIterator]());
  await storage.run('reader', async () => {
    for (const _ of range(9)) await iterator.next();
    controller.abort();
    await errorOf(iterator.next());
  });
  expect([...seen]).toEqual(['caller']);
});

test('a pipeline feeds Node streams and operators, and destroys a stream that it leaves', async () => {
  const source = new PassThrough({ objectMode: true });
  for (const n of range(5)) source.write(n);
  expect(await text(Readable.from(pipeline(source).select(String).take(3)))).toBe('012');
  expect(source.destroyed).toBe(true);
  expect(await selectParallel(pipeline([1, 2]).batch(1), String)).toEqual(['1', '2']);
});

test('an operator that fails before it reads the pipeline still closes its source', async () => {
  const source = new PassThrough();
  await errorOf(forEachParallel(pipeline(source).select(String), String, { signal: AbortSignal.abort() }));
  expect(source.destroyed).toBe(true);
});

test('stages can share a limit, and borrow the slot of the task that passes its signal', async () => {
  const concurrency = new ConcurrencyLimit(1);
  const inner = (signal: AbortSignal) =>
    pipeline(range(3), { signal }).select(Number, { concurrency }).select(String, { concurrency }).toArray();
  expect(await selectParallel([0], (_, { signal }) => inner(signal), { concurrency })).toEqual([
    ['0', '1', '2'],
  ]);
});

test('a long-lived signal is left with no listener', async () => {
  const { signal } = new AbortController();
  await pipeline(endless(), { signal }).select(String).take(2).toArray();
  for await (const _ of pipeline(endless()).select(String, { signal })) break;
  expect(getEventListeners(signal, 'abort')).toEqual([]);
});

test('a process waits for a stalled pipeline to be aborted, and exits on one that its reader walked away from', async () => {
  const script = `
    import { pipeline } from '@rivulet/pipeline';
    const silent = { [Symbol.asyncIterator]: () => ({ next: () => new Promise(() => {}) }) };
    await pipeline(silent, { signal: AbortSignal.timeout(20) }).select(String).toArray().catch((e) => console.log(e.name));
    const { signal } = new AbortController();
    await pipeline(Array(5000).keys(), { signal }).select(String).tap(String)[Symbol.asyncIterator]().next();`;
  const options = { cwd: import.meta.dirname, timeout: 20_000 };
  const { stdout } = await promisify(execFile)(
    process.execPath,
    ['--input-type=module', '-e', script],
    options,
  );
  expect(stdout).toBe('TimeoutError\n');
});

test('timers get a turn while a loop reads results that are always ready', async () => {
  let turned = false;
  setTimeout(() => {
    turned = true;
  }, 15);
  for await (const _ of pipeline(endless()).select(Number)) if (turned) break;
  expect(turned).toBe(true);
});

test('calls of next() that overlap are served in order', async () => {
  const iterator = pipeline(range(50))
    .select(async (n) => n)
    [Symbol.asyncIterator]();
  const steps = [await iterator.next(), ...(await Promise.all(range(51).map(() => iterator.next())))];
  expect(steps.map((step) => step.value)).toEqual([...range(50), undefined, undefined]);
});
