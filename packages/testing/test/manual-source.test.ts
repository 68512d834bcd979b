import { batchParallel, selectParallel } from '@rivulet/core';
import { manualSource } from '@rivulet/testing';
import { expect, test } from 'vitest';
import { clockForTest } from './fixtures/clock.js';

const DONE = { done: true, value: undefined };

test('gives items when the test says so', async () => {
  const clock = clockForTest();
  const source = manualSource();
  source.push(1, undefined);
  const batches = batchParallel(source, (batch) => batch, { batchSize: 9, batchTimeoutMs: 10 });
  await clock.advance(10);
  source.push(3);
  source.end();
  expect(await clock.run(batches)).toEqual([[1, undefined], [3]]);
  expect(source).toMatchObject({ reads: 4, closes: 0 });
});

test('fails once, after the items already pushed', async () => {
  const source = manualSource();
  source.push(1);
  source.fail('broken');
  const reader = source[Symbol.asyncIterator]();
  expect(await reader.next()).toEqual({ done: false, value: 1 });
  await expect(reader.next()).rejects.toBe('broken');
  expect(await reader.next()).toEqual(DONE);
});

test('the end answers every waiting read, and nothing may follow it', async () => {
  const source = manualSource();
  const reader = source[Symbol.asyncIterator]();
  const reads = Promise.all([reader.next(), reader.next()]);
  source.end();
  expect(await reads).toEqual([DONE, DONE]);
  expect(() => source.push(1)).toThrow('already ended');
});

test('counts the close of a run that stops', async () => {
  const source = manualSource();
  source.push('{');
  await expect(selectParallel(source, (text) => JSON.parse(text))).rejects.toThrow(SyntaxError);
  expect(source.closes).toBe(1);
});

test('after a close, only a read that was already waiting is answered', async () => {
  const source = manualSource();
  const reader = source[Symbol.asyncIterator]();
  const waiting = reader.next();
  await reader.return();
  source.push(1, 2);
  expect([await waiting, await reader.next()]).toEqual([{ done: false, value: 1 }, DONE]);
});
