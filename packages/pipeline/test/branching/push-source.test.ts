import { EventEmitter } from 'node:events';
import { forEachParallel } from '@rivulet/core';
import { OverflowError, pushSource } from '@rivulet/pipeline';
import { expect, test } from 'vitest';
import { collect, range, turn } from './sources.js';

test.each([
  ['drop-oldest', [3, 4], [true, true, true, true, true]],
  ['drop-newest', [0, 1], [true, true, false, false, false]],
])('%s keeps the bound and counts the losses', async (whenFull, kept, answers) => {
  const source = pushSource({ capacity: 2, whenFull });
  expect(range(5).map(source.push)).toEqual(answers);
  expect([source.size, source.dropped]).toEqual([2, 3]);
  source.close();
  expect(await collect(source)).toEqual(kept);
});

test('by default an overflow fails the reader, after the items that were taken', async () => {
  const source = pushSource();
  range(2000).forEach(source.push);
  const items = [];
  const error = await collect(source, Infinity, items).catch((reason) => reason);
  expect(error).toBeInstanceOf(OverflowError);
  expect(error.code).toBe('RIVULET_OVERFLOW');
  expect(items).toEqual(range(1024));
});

test('enqueue waits for room, in order, and loses nothing', async () => {
  const source = pushSource({ capacity: 2 });
  const taken = [];
  const producing = Promise.all(range(9).map((n) => source.enqueue(n).then(() => taken.push(n))));
  await turn();
  expect([taken, source.size]).toEqual([[0, 1], 2]);
  producing.then(source.close);
  expect(await collect(source)).toEqual(range(9));
});

test('a reader that leaves unsubscribes once and releases waiting producers', async () => {
  let closes = 0;
  const source = pushSource({ capacity: 1, onClose: () => closes++ });
  const answers = Promise.all(range(4).map(source.enqueue));
  await collect(source, 1);
  expect(await answers).toEqual([true, true, false, false]);
  expect([closes, source.push(9), source.size]).toEqual([1, false, 0]);
  source.close();
  expect(closes).toBe(1);
});

test('its functions serve as listeners, and the first ending stands', async () => {
  const source = pushSource();
  const emitter = new EventEmitter().on('data', source.push).on('error', source.fail).on('end', source.close);
  const items = [];
  const reading = collect(source, Infinity, items);
  emitter.emit('data', undefined);
  emitter.emit('data', 2);
  emitter.emit('error', 'broken');
  emitter.emit('end');
  await expect(reading).rejects.toBe('broken');
  expect(items).toEqual([undefined, 2]);
});

test('a run that is aborted before it reads still closes the source', async () => {
  const source = pushSource();
  await expect(forEachParallel(source, String, { signal: AbortSignal.abort('no') })).rejects.toBe('no');
  expect(source.push(1)).toBe(false);
});

test('wrong options are named', () => {
  expect(() => pushSource({ capacity: Infinity })).toThrow('capacity must be a whole number from 1');
  expect(() => pushSource({ whenFull: 'drop' })).toThrow("'drop-oldest'");
});

test('a second reader is refused, and the first gets every item', async () => {
  const source = pushSource();
  const readers = Promise.allSettled([collect(source), collect(source)]);
  range(4).forEach(source.push);
  source.close();
  const [first, second] = await readers;
  expect(first.value).toEqual(range(4));
  expect(second.reason.message).toContain('use broadcast');
});
