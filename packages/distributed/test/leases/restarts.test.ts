import { setTimeout as delay } from 'node:timers/promises';
import { CircuitOpenError } from '@rivulet/core';
import { describe, expect, onTestFinished, test } from 'vitest';
import { hasRedis, startRedis, startRedisCluster } from '../../../tooling/src/servers/redis.js';
import { startTcpProxy } from '../../../tooling/src/servers/tcp-proxy.js';
import { fail, HOUR, holdsBack, member, take, until, warnings } from './fleet.js';

describe.skipIf(!hasRedis()).each([
  ['all of its data', true],
  ['an older snapshot', false],
])('when Redis restarts with %s', (_, persistent) => {
  async function server() {
    const redis = await startRedis({ persistent });
    onTestFinished(() => redis.close());
    return redis;
  }

  test('a slot in use is not freed, the limit stays as it was set, and nobody is warned', async () => {
    const redis = await server();
    const proxy = await startTcpProxy(redis.port);
    onTestFinished(() => proxy.close());
    const warned = warnings();
    const [slow, quick] = [proxy, redis].map(({ port }) =>
      member({ host: '127.0.0.1', port }).concurrencyLimit('db', 2, { leaseMs: 2000 }),
    );
    const [first] = await take(quick, 1);
    await redis.command('SAVE');
    first.release('success');
    const [held] = await take(slow, 1);
    slow.limit = 1;
    await until(() => expect(quick.limit).toBe(1));
    expect(await holdsBack(quick)).toBe(true);
    const next = quick.acquire(0);
    proxy.cut();
    await redis.restart();
    await until(async () => expect(await redis.command('INFO', 'commandstats')).toMatch(/cmdstat_eval:/));
    proxy.restore();
    await delay(2200);
    expect([quick.active, quick.limit, slow.limit]).toEqual([0, 1, 1]);
    held.release('success');
    await next;
    expect(warned).toEqual([]);
  });

  test('an open breaker stays open, with the settings of the later process', async () => {
    const redis = await server();
    const earlier = member(redis.url);
    await take(earlier.circuitBreaker('api', { failureThreshold: 9 }), 1);
    await earlier.close();
    await redis.command('SAVE');
    const warned = warnings();
    const make = () => member(redis.url).circuitBreaker('api', { failureThreshold: 1, openTimeoutMs: HOUR });
    const breaker = make();
    await fail(breaker);
    await until(() => expect(breaker.state).toBe('open'));
    await redis.restart();
    await until(async () => expect(await redis.command('INFO', 'commandstats')).toMatch(/cmdstat_eval:/));
    await expect(make().acquire(0)).rejects.toThrow(CircuitOpenError);
    expect(warned).toEqual([]);
  });
});

test.skipIf(!hasRedis())(
  'a listener outlives the nodes of a Redis Cluster, and redials at leisure',
  async () => {
    const redis = await startRedisCluster();
    onTestFinished(() => redis.close());
    const warned = warnings();
    const make = () =>
      member({ nodes: redis.nodes }).circuitBreaker('api', { failureThreshold: 1, leaseMs: HOUR });
    const listeners = async () => {
      const lists = await Promise.all(redis.servers.map((each) => each.command('PUBSUB', 'CHANNELS')));
      return lists.filter(Boolean).length;
    };
    const breaker = make();
    await take(breaker, 1);
    await until(async () => expect(await listeners()).toBe(1));
    await Promise.all(redis.servers.map((each) => each.stop()));
    await delay(500);
    await Promise.all(redis.servers.map((each) => each.restart()));
    await until(async () => expect(await listeners()).toBe(1));
    await fail(make());
    await until(() => expect(breaker.state).toBe('open'));
    expect(warned).toEqual([]);
  },
);
