import { selectParallel } from '@rivulet/core';
import { createCluster } from '@rivulet/distributed';
import { test } from 'vitest';

test("a fleet's rate limit fits runs whose items it can price", () => {
  const cluster = createCluster({ redis: 'redis://localhost' });
  const plain = cluster.tokenBucket('a', { tokensPerSecond: 1 });
  const priced = cluster.quota('b', { limit: 9, intervalMs: 1, cost: (text: string) => text.length });
  selectParallel(['a'], (text) => text, { rateLimit: [plain, priced] });
  selectParallel([1], (n) => n, { rateLimit: priced.withCost((n: number) => n) });
  // @ts-expect-error It prices strings.
  selectParallel([1], (n) => n, { rateLimit: priced });
});
