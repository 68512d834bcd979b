import { createQueue } from '@rivulet/queue';
import { expect, test } from 'vitest';

test('maxWaitMs: 0 gives up no job of a burst while slots are free', async () => {
  const queue = createQueue((n) => n, { maxWaitMs: 0, concurrency: Infinity });
  const outcomes = await Promise.allSettled(Array.from({ length: 20_000 }, (_, n) => queue.run(n)));
  expect(outcomes.filter(({ status }) => status === 'rejected').length).toBe(0);
});

test('each caller of abort gets its own list of the undone jobs', async () => {
  const queue = createQueue((n) => n);
  queue.pause();
  await queue.enqueue(1);
  (await queue.abort()).pop();
  expect(await queue.abort()).toHaveLength(1);
});
