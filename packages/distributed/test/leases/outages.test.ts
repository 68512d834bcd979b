import { setTimeout as delay } from 'node:timers/promises';
import { CircuitOpenError, forEachParallel } from '@rivulet/core';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import {
  hasRedis,
  type RedisServer,
  startRedis,
  startRedisCluster,
} from '../../../tooling/src/servers/redis.js';
import { startTcpProxy } from '../../../tooling/src/servers/tcp-proxy.js';
import { fail, HOUR, holdsBack, member, take, until, warnings } from './fleet.js';

describe.skipIf(!hasRedis())("a fleet's leases, when Redis fails", () => {
  let redis: RedisServer;
  beforeAll(async () => {
    redis = await startRedis();
  });
  afterAll(() => redis.close());

  async function behindProxy(options = {}) {
    const proxy = await startTcpProxy(redis.port);
    onTestFinished(() => proxy.close());
    return { proxy, cluster: member({ host: '127.0.0.1', port: proxy.port }, options) };
  }

  async function peakOf(clusters, items, during = () => {}) {
    let [active, peak] = [0, 0];
    const task = async (index) => {
      peak = Math.max(peak, ++active);
      await Promise.all([delay(3), during(index)]);
      active--;
    };
    const run = (cluster) =>
      forEachParallel(Array(items).keys(), task, {
        concurrency: cluster.concurrencyLimit('peak', 3, { leaseMs: HOUR }),
        circuitBreaker: cluster.circuitBreaker('peak'),
      });
    await Promise.all(clusters.map(run));
    return peak;
  }

  test('the limit holds through flushed scripts and cut connections', async () => {
    const { proxy, cluster } = await behindProxy();
    const harass = async (index) => {
      if (index % 20 === 5) await redis.command('SCRIPT', 'FLUSH');
      if (index % 20 !== 15) return;
      proxy.cut();
      proxy.restore();
    };
    expect(await peakOf([cluster, member(redis.url)], 60, harass)).toBe(3);
  });

  test('a restart that loses the data frees no slot in use, even if a waiter is back first', async () => {
    const { proxy, cluster } = await behindProxy();
    const [slow, quick] = [cluster, member(redis.url)].map((each) =>
      each.concurrencyLimit('restart', 1, { leaseMs: 1200 }),
    );
    const [held] = await take(slow, 1);
    expect(await holdsBack(quick)).toBe(true);
    const next = quick.acquire(0);
    proxy.cut();
    await redis.restart();
    await until(async () => expect(await redis.command('KEYS', '*restart*')).not.toBe(''));
    proxy.restore();
    await delay(1500);
    expect(quick.active).toBe(0);
    held.release('success');
    await next;
  });

  test('an outage longer than the lease takes no slot from a live holder', async () => {
    const [slow, quick] = [await behindProxy(), await behindProxy()];
    const [held, waiter] = [slow, quick].map(({ cluster }) =>
      cluster.concurrencyLimit('away', 1, { leaseMs: 900 }),
    );
    await take(held, 1);
    const next = waiter.acquire(0);
    await until(async () => expect(await redis.command('KEYS', '*away*line')).not.toBe(''));
    slow.proxy.cut();
    quick.proxy.cut();
    await delay(1000);
    const leases = () =>
      redis.command('ZRANGE', 'rivulet:v1:{default:slots:away}:leases', 0, -1, 'WITHSCORES');
    const before = await leases();
    quick.proxy.restore();
    await until(async () => expect(await leases()).not.toBe(before));
    expect(waiter.active).toBe(0);
    await next;
  });

  test('a restart that loses the data does not close a breaker', async () => {
    const make = () => member(redis.url).circuitBreaker('stays', { failureThreshold: 1 });
    const breaker = make();
    await fail(breaker);
    await until(() => expect(breaker.state).toBe('open'));
    await redis.restart();
    await until(async () => expect(await redis.command('KEYS', '*stays*')).not.toBe(''));
    await expect(make().acquire(0)).rejects.toThrow(CircuitOpenError);
  });

  test('a process that is cut off loses its slots, warns, and counts them again on its return', async () => {
    const warned = warnings();
    const { proxy, cluster } = await behindProxy();
    const [cutOff, other] = [cluster, member(redis.url)].map((each) =>
      each.concurrencyLimit('lapse', 1, { leaseMs: 400 }),
    );
    await take(cutOff, 1);
    proxy.cut();
    const permit = await other.acquire(0);
    proxy.restore();
    await until(() => expect(warned).toEqual([expect.stringMatching(/may have been exceeded/)]));
    permit.release('success');
    expect(await holdsBack(other)).toBe(true);
  });

  test.each(['cut', 'silence'])('after a %s, waiters fail clearly, and later ones recover', async (fault) => {
    const { proxy, cluster } = await behindProxy({ maxOutageMs: 200 });
    const gates = [cluster.concurrencyLimit(fault, 5), cluster.circuitBreaker(fault, { leaseMs: 100 })];
    for (const gate of gates) await take(gate, 1);
    proxy[fault]();
    await delay(120);
    const outcomes = await Promise.allSettled([...gates, ...gates].map(async (gate) => gate.acquire(0)));
    expect(outcomes.map(({ reason }) => reason?.name)).toEqual(Array(4).fill('RedisUnreachableError'));
    proxy.cut();
    proxy.restore();
    for (const gate of gates) await until(() => gate.acquire(0));
  });

  test('with a fallback, they go on locally, and rejoin the fleet afterwards', async () => {
    const warned = warnings();
    const { proxy, cluster } = await behindProxy();
    const limit = cluster.concurrencyLimit('local', 3, { fallback: 2 });
    const breaker = cluster.circuitBreaker('local', { fallback: { failureThreshold: 1 } });
    proxy.cut();
    await take(limit, 2);
    expect(await holdsBack(limit)).toBe(true);
    await fail(breaker);
    await expect(async () => breaker.acquire(0)).rejects.toThrow(CircuitOpenError);
    await until(() =>
      expect(warned).toEqual(Array(2).fill(expect.stringMatching(/goes on under its local limit/))),
    );
    proxy.restore();
    await take(limit, 1);
    expect(await holdsBack(member(redis.url).concurrencyLimit('local', 3))).toBe(true);
    await until(() => expect(breaker.state).toBe('closed'));
  });

  test('both work on a Redis Cluster', async () => {
    const servers = await startRedisCluster();
    onTestFinished(() => servers.close());
    const clusters = [1, 2].map(() => member({ nodes: servers.nodes }));
    expect(await peakOf(clusters, 30)).toBe(3);
    for (const id of ['a', 'b', 'c', '}{']) {
      const [one, other] = clusters.map((each) =>
        each.circuitBreaker(id, { failureThreshold: 1, leaseMs: HOUR }),
      );
      await take(other, 1);
      await fail(one);
      await until(() => expect(other.state).toBe('open'));
    }
  });
});
