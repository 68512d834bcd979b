import { execFile } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { selectParallel, settleParallel } from '@rivulet/core';
import { ThreadModuleError, threadPool } from '@rivulet/threads';
import { expect, test, vi } from 'vitest';
import { actor, failureOf, inline, moduleUrl, open, release, sharedCell } from './pools.js';

test('items run at once on as many threads as allowed, and no more', async () => {
  const cell = sharedCell();
  const run = selectParallel(Array(20).fill({ do: 'hold', cell }), actor({ threads: 2 }).task);
  await vi.waitUntil(() => cell[1] === 2, 10_000);
  release(cell);
  expect(new Set(await run).size).toBe(2);
});

test('the function is told the index and the attempt', async () => {
  const [, second] = await selectParallel(Array(2).fill({ do: 'context' }), actor().task);
  expect(second).toEqual({ index: 1, attempt: 1 });
});

test.each([
  ['work.mjs', undefined, 25],
  ['named.cjs', 'double', 10],
  ['whole.cjs', undefined, 6],
  ['compiled.cjs', undefined, 4],
])('the function of %s is found by its path', async (name, exportName, result) => {
  expect(await open(fileURLToPath(moduleUrl(name)), { exportName }).task(5)).toBe(result);
});

test.each([
  ['module', moduleUrl('absent.mjs'), /Could not load file:.*absent\.mjs: Cannot find module/],
  ['export', moduleUrl('named.cjs'), /No function "default" .*named\.cjs\. Set exportName to one of: double/],
])('a missing %s is named, and not retried', async (_, url, message) => {
  const [{ error, attempts }] = await settleParallel([1], open(url).task, { retry: 2 });
  expect(error).toBeInstanceOf(ThreadModuleError);
  expect(error.message).toMatch(message);
  expect(attempts).toBe(1);
});

test('a module that throws as it loads gives its error as the cause', async () => {
  const error = await failureOf(open(inline('throw new RangeError("no config")')).task(1));
  expect(error).toMatchObject({ code: 'RIVULET_THREAD_MODULE', cause: { name: 'RangeError' } });
});

test('wrong arguments are refused at once', () => {
  const url = moduleUrl('work.mjs');
  expect(() => threadPool('./work.js')).toThrow(/moduleUrl must be .*import\.meta\.url/);
  expect(() => threadPool(url, { threads: 0 })).toThrow(/threads must be a whole number from 1/);
  expect(() => threadPool(url, { maxThreads: 2 })).toThrow(/Did you mean "threads"/);
});

test('close finishes the calls already made and refuses later ones', async () => {
  const pool = open(moduleUrl('work.mjs'));
  const results = [];
  for (const n of [2, 3]) pool.task(n).then((result) => results.push(result));
  const closed = pool[Symbol.asyncDispose]();
  await expect(pool.task(4)).rejects.toMatchObject({ code: 'RIVULET_STOPPED' });
  await closed;
  expect(results).toEqual([4, 9]);
});

test.each([
  ['module', "import { threadPool } from '@rivulet/threads';"],
  ['commonjs', "const { threadPool } = require('@rivulet/threads');"],
])('a %s program that never closes its pool gets its results, and exits', async (type, load) => {
  const script = `${load}
    const pool = threadPool(${JSON.stringify(moduleUrl('work.mjs'))}, { exportName: 'act', threads: 1 });
    pool.task({ do: 'exit' }).catch(() => pool.task({ do: 'context' })).then((r) => console.log(r.attempt));`;
  const options = { cwd: fileURLToPath(new URL('..', import.meta.url)), timeout: 15_000 };
  const output = await promisify(execFile)(process.execPath, [`--input-type=${type}`, '-e', script], options);
  expect(output).toEqual({ stdout: '1\n', stderr: '' });
});
