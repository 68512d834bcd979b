// One process of a fleet. Its tasks call the test's server, which decides when and how they end.
import { forEachParallel } from '@rivulet/core';
import { createCluster } from '@rivulet/distributed';

const { redis, url, items, limit, breaker } = JSON.parse(process.argv[2]);
const cluster = createCluster({ redis });
const call = async () => {
  const response = await fetch(url);
  await response.text();
  if (!response.ok) throw new Error('down');
};
await forEachParallel(Array(items).fill(0), call, {
  concurrency: limit ? cluster.concurrencyLimit(...limit) : 4,
  circuitBreaker: breaker && cluster.circuitBreaker(...breaker),
  retry: { baseDelayMs: 1 },
});
await cluster.close();
