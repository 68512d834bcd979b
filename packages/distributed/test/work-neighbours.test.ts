import { setTimeout as delay } from 'node:timers/promises';
import { trace } from '@opentelemetry/api';
import { InMemorySpanExporter, NodeTracerProvider, SimpleSpanProcessor } from '@opentelemetry/sdk-trace-node';
import { createCluster } from '@rivulet/distributed';
import { createHost } from '@rivulet/hosting';
import { instrument } from '@rivulet/opentelemetry';
import { afterAll, beforeAll, describe, expect, it, vi } from 'vitest';
import {
  hasRedis,
  type RedisServer,
  startRedis,
  startRedisCluster,
} from '../../tooling/src/servers/redis.js';

const range = (length: number) => Array.from({ length }, (_, index) => index);

describe.skipIf(!hasRedis())('cluster.work with other parts', () => {
  let redis: RedisServer;
  beforeAll(async () => {
    redis = await startRedis();
  });
  afterAll(() => redis.close());

  it("runs each task in its caller's trace, and caps the spans of all a caller's chunks together", async () => {
    const exporter = new InMemorySpanExporter();
    new NodeTracerProvider({ spanProcessors: [new SimpleSpanProcessor(exporter)] }).register();
    await using _ = instrument({ maxItemSpans: 5 });
    await using cluster = createCluster({ redis: redis.url });
    cluster.work('traced', () => trace.getActiveSpan()?.spanContext().traceId, { name: 'worker' });
    const request = () =>
      trace.getTracer('test').startActiveSpan('request', async (span) => {
        const seen = await cluster.selectParallel(range(100), 'traced');
        expect(new Set(seen)).toEqual(new Set([span.spanContext().traceId]));
      });
    await Promise.all([request(), request()]);
    expect(exporter.getFinishedSpans().filter(({ name }) => name === 'worker item')).toHaveLength(10);
  });

  it("is drained by a host, which hands back what outlasts the host's patience", async () => {
    await using cluster = createCluster({ redis: redis.url });
    let started = 0;
    const task = (ms: number, { signal }: { signal: AbortSignal }) =>
      ++started && delay(ms, 'hosted', { signal });
    const host = createHost({ drainTimeoutMs: 700, signals: [], exit: false, log: () => {} });
    const report = host.worker('jobs', () => cluster.work('hosted', task, { leaseMs: 600_000 })).run();
    const results = cluster.selectParallel([200, 60_000], 'hosted');
    await vi.waitUntil(() => started === 2, { timeout: 10_000, interval: 5 });
    await host.close();
    expect((await report).failures).toEqual([]);
    cluster.work('hosted', () => 'successor');
    expect(await results).toEqual(['hosted', 'successor']);
  });

  it('keeps all workers together under a shared concurrency limit', async () => {
    await using one = createCluster({ redis: redis.url });
    await using other = createCluster({ redis: redis.url });
    let active = 0;
    let most = 0;
    const task = async () => {
      most = Math.max(most, ++active);
      await delay(5);
      active--;
    };
    for (const each of [one, other])
      each.work('limited', task, { concurrency: each.concurrencyLimit('db', 3) });
    expect(await one.selectParallel(range(60), 'limited')).toHaveLength(60);
    expect(most).toBe(3);
  });

  it('works on a Redis Cluster', async () => {
    await using servers = await startRedisCluster();
    await using cluster = createCluster({ redis: { nodes: servers.nodes } });
    for (const name of ['a', 'b', 'c']) {
      cluster.work(name, (item: number) => item);
      expect(await cluster.selectParallel(range(200), name)).toEqual(range(200));
    }
  });
});
