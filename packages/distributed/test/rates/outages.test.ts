import { forEachParallel } from '@rivulet/core';
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';
import {
  hasRedis,
  type RedisServer,
  startRedis,
  startRedisCluster,
} from '../../../tooling/src/servers/redis.js';
import { startTcpProxy } from '../../../tooling/src/servers/tcp-proxy.js';
import { fullestWindow, HOUR, holdsBack, largestBurst, member, startsOf, warnings } from './fleet.js';

describe.skipIf(!hasRedis())("a fleet's rate limits, when Redis fails", () => {
  let redis: RedisServer;
  beforeAll(async () => {
    redis = await startRedis();
  });
  afterAll(() => redis.close());

  test('a run keeps its rate through flushed scripts and cut connections', async () => {
    await using proxy = await startTcpProxy(redis.port);
    const rateLimit = member({ host: '127.0.0.1', port: proxy.port }).tokenBucket('rough', {
      tokensPerSecond: 500,
      burst: 10,
    });
    const starts = [];
    const task = async (index) => {
      starts.push(performance.now());
      if (index % 40 === 10) await redis.command('SCRIPT', 'FLUSH');
      if (index % 40 !== 30) return;
      proxy.cut();
      proxy.restore();
    };
    await forEachParallel(Array(150).keys(), task, { rateLimit, concurrency: 8 });
    expect(starts).toHaveLength(150);
    expect(largestBurst(starts, 500)).toBeLessThanOrEqual(10.1);
  });

  test('a restart that loses the data does not refill a limit or end its pause', async () => {
    const cluster = member(redis.url);
    const make = (each) => [
      each.quota('restart', { limit: 3, intervalMs: HOUR }),
      each.tokenBucket('restart', { tokensPerSecond: 0.001, burst: 3 }),
      each.tokenBucket('paused', { tokensPerSecond: 1000 }),
    ];
    const [quota, bucket, paused] = make(cluster);
    await startsOf(2, { rateLimit: [quota, bucket] });
    paused.pause(HOUR);
    expect(await holdsBack(paused)).toBe(true);
    await redis.restart();
    paused.pause(0);
    await startsOf(1, { rateLimit: [quota, bucket] });
    const gates = [quota, bucket, ...make(member(redis.url))];
    expect(await Promise.all(gates.map((gate) => holdsBack(gate)))).toEqual(Array(5).fill(true));
  });

  test.each(['cut', 'silence'])(
    'after %s, every waiter fails clearly, and later ones recover',
    async (fault) => {
      await using proxy = await startTcpProxy(redis.port);
      const cluster = member({ host: '127.0.0.1', port: proxy.port }, { maxOutageMs: 100 });
      const rateLimit = cluster.tokenBucket(fault, {
        tokensPerSecond: 0.001,
        burst: 100,
        cost: (item) => item,
      });
      await rateLimit.acquire(1);
      proxy[fault]();
      const outcomes = await Promise.allSettled(Array.from({ length: 50 }, async () => rateLimit.acquire(2)));
      expect(new Set(outcomes.map(({ reason }) => reason?.code))).toEqual(
        new Set(['RIVULET_REDIS_UNREACHABLE']),
      );
      proxy.restore();
      await vi.waitFor(async () => rateLimit.acquire(99), { timeout: 10_000 });
    },
  );

  test('an abort ends the wait for an unreachable Redis', async () => {
    await using proxy = await startTcpProxy(redis.port);
    proxy.cut();
    const cluster = member({ host: '127.0.0.1', port: proxy.port }, { maxOutageMs: Infinity });
    expect(await holdsBack(cluster.tokenBucket('away', { tokensPerSecond: 10 }))).toBe(true);
  });

  test('a fallback limits the process during an outage, and is charged to the fleet after it', async () => {
    const seen = warnings();
    await using proxy = await startTcpProxy(redis.port);
    proxy.cut();
    const cluster = member({ host: '127.0.0.1', port: proxy.port });
    const bucket = cluster.tokenBucket('own', {
      tokensPerSecond: 1e6,
      fallback: { tokensPerSecond: 200, burst: 2 },
    });
    expect(largestBurst(await startsOf(20, { rateLimit: bucket }), 200)).toBeLessThanOrEqual(4);
    const quota = cluster.quota('own', {
      limit: 5,
      intervalMs: HOUR,
      fallback: { limit: 2, intervalMs: HOUR },
    });
    await startsOf(2, { rateLimit: quota });
    expect(await holdsBack(quota)).toBe(true);
    expect(seen).toEqual(Array(2).fill(expect.stringContaining('"own" goes on under its local limit')));
    proxy.restore();
    await startsOf(3, { rateLimit: quota });
    expect(await holdsBack(quota)).toBe(true);
  });

  test('a wrong password is an error even with a fallback, and is not quoted', async () => {
    const cluster = member(`redis://nobody:hunter2@127.0.0.1:${redis.port}`);
    const rateLimit = cluster.tokenBucket('a', { tokensPerSecond: 1, fallback: { tokensPerSecond: 1 } });
    const error = await startsOf(1, { rateLimit }).catch((thrown) => thrown);
    expect(error.code).toBe('RIVULET_REDIS_REFUSED');
    expect(error.message).not.toContain('hunter2');
  });

  test('limits hold on every node of a Redis Cluster', async () => {
    await using servers = await startRedisCluster();
    const fleet = [member({ nodes: servers.nodes }), member({ nodes: servers.nodes })];
    const spend = async (make) =>
      (await Promise.all(fleet.map((each) => startsOf(30, { rateLimit: make(each) })))).flat();
    const check = async (id) => {
      const quota = await spend((each) => each.quota(id, { limit: 20, intervalMs: 50 }));
      expect(fullestWindow(quota, 49.9)).toBeLessThanOrEqual(20);
      const bucket = await spend((each) => each.tokenBucket(id, { tokensPerSecond: 500, burst: 10 }));
      expect(largestBurst(bucket, 500)).toBeLessThanOrEqual(10.1);
    };
    await Promise.all(['a', 'b', 'c', '{d}', 'e:f', '}'].map(check));
    await Promise.all(fleet.map((each) => each.close()));
    for (const server of servers.servers) expect(await server.command('DBSIZE')).not.toBe('0');
  });
});
