import { pipeline } from '@rivulet/pipeline';
import { expect, test } from 'vitest';
import { onVirtualTime, range, wait } from './fixtures.js';

const time = onVirtualTime();

/** An iterator that has given its first item, and whose second is slow. */
async function waitingForSecond() {
  const slowed = pipeline(range(4)).select((n, { signal }) => wait(n === 1 ? 20 : 1, signal).then(() => n));
  const items = slowed[Symbol.asyncIterator]();
  await time.clock.run(items.next());
  return items;
}

test('calls of next() that overlap settle in order', async () => {
  const items = await waitingForSecond();
  const seen: unknown[] = [];
  await time.clock.run(Promise.all(range(4).map(() => items.next().then(({ value }) => seen.push(value)))));
  expect(seen).toEqual([1, 2, 3, undefined]);
});

test('a next() that waits is done before return() is', async () => {
  const items = await waitingForSecond();
  const seen: unknown[] = [];
  const next = items.next().then(({ done }) => seen.push(done));
  await time.clock.run(Promise.all([next, items.return!().then(() => seen.push('returned'))]));
  expect(seen).toEqual([true, 'returned']);
});

test('a pipeline ends once its last item is read, with no further next()', async () => {
  const endings: string[] = [];
  const items = pipeline(range(3), { onDrain: (_, { status }) => endings.push(status) })
    .select((n) => n)
    [Symbol.asyncIterator]();
  for (const _ of range(3)) await time.clock.run(items.next());
  await time.clock.run(wait(10));
  expect(endings).toEqual(['completed']);
});
