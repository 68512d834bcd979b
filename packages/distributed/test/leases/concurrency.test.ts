import { setTimeout as delay } from 'node:timers/promises';
import { forEachParallel, selectParallel } from '@rivulet/core';
import { createClient } from '@rivulet/http';
import { createQueue } from '@rivulet/queue';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { hasRedis, type RedisServer, startRedis } from '../../../tooling/src/servers/redis.js';
import { HOUR, holder, holdsBack, member, scriptCalls, service, take, until, warnings } from './fleet.js';

describe.skipIf(!hasRedis())("a fleet's concurrency limit", () => {
  let redis: RedisServer;
  let ids = 0;
  beforeAll(async () => {
    redis = await startRedis();
  });
  afterAll(() => redis.close());

  // With so long a lease, only pub/sub can wake a waiter.
  const members = (count, limit, options = { leaseMs: HOUR }) => {
    const id = `limit-${++ids}`;
    return Array.from({ length: count }, () => member(redis.url).concurrencyLimit(id, limit, options));
  };

  test('is reached and never exceeded by three processes, which then exit', async () => {
    const seen = await service(() => delay(10));
    const plan = { redis: redis.url, url: seen.url, items: 40, limit: ['three', 4] };
    expect(await Promise.all([1, 2, 3].map(() => holder(plan).exitCode))).toEqual([0, 0, 0]);
    expect(seen).toMatchObject({ calls: 120, peak: 4 });
  });

  test('stays with a live process through a long task, and is lost on kill -9', async () => {
    const seen = await service(() => new Promise(() => {}));
    const limit = ['killed', 2, { leaseMs: 600 }];
    const child = holder({ redis: redis.url, url: seen.url, items: 2, limit });
    await until(() => expect(seen.active).toBe(2));
    const ours = member(redis.url).concurrencyLimit(...limit);
    const both = take(ours, 2);
    await delay(1400);
    expect(ours).toMatchObject({ active: 0, waiting: 2 });
    child.kill();
    await both;
  });

  test('gives processes turns, however long the backlog of each, and keeps order in each', async () => {
    const [first, greedy, modest] = members(3, 1);
    const [held] = await take(first, 1);
    const order = [];
    const use = async (limit, name) => {
      const permit = await limit.acquire(0);
      order.push(name);
      permit.release('success');
    };
    const all = Array.from({ length: 30 }, (_, i) => use(greedy, i));
    all.push(use(modest, 'a'), use(modest, 'b'));
    await until(async () =>
      expect(await redis.command('ZCARD', `rivulet:v1:{default:slots:limit-${ids}}:line`)).toBe('2'),
    );
    held.release('success');
    await Promise.all(all);
    expect(order.indexOf('b')).toBeLessThan(4);
    expect(order.filter(Number.isInteger)).toEqual([...Array(30).keys()]);
  });

  test('does not poll for its waiters, and admits many in one round trip', async () => {
    const [one, other] = members(2, 1000);
    const before = await scriptCalls(redis);
    const held = await take(one, 1000);
    const waiting = take(other, 1000);
    await delay(200);
    for (const permit of held) permit.release('success');
    await waiting;
    expect((await scriptCalls(redis)) - before).toBeLessThan(12);
  });

  test('keeps no slot for a waiter that was aborted', async () => {
    const [one, quitter, other] = members(3, 1);
    const [held] = await take(one, 1);
    expect(await holdsBack(quitter)).toBe(true);
    const next = other.acquire(0);
    held.release('success');
    await next;
    expect(quitter).toMatchObject({ active: 0, waiting: 0 });
  });

  test("lends a task's slot to the run that it starts", async () => {
    const [concurrency] = members(1, 1);
    const inner = (group, { signal }) => selectParallel(group, async (n) => n * 2, { concurrency, signal });
    expect(await selectParallel([[1, 2], [3]], inner, { concurrency })).toEqual([[2, 4], [6]]);
  });

  test("starts another process's items when raised, and takes effect as tasks finish when lowered", async () => {
    const warned = warnings();
    const [one, concurrency] = members(2, 1);
    const ends = [];
    const run = forEachParallel(Array(4).keys(), () => new Promise((end) => ends.push(end)), { concurrency });
    await until(() => expect(ends).toHaveLength(1));
    one.limit = 3;
    await until(() => expect(ends).toHaveLength(3));
    one.limit = 1;
    await until(() => expect(concurrency.limit).toBe(1));
    for (const end of ends.splice(0, 2)) end();
    await delay(50);
    expect(ends).toHaveLength(1);
    ends.pop()();
    await until(() => ends.pop()());
    await run;
    expect(warned).toEqual([]);
  });

  test('follows the process that came last, with a warning', async () => {
    const warned = warnings();
    const old = member(redis.url).concurrencyLimit('deploy', 5);
    await take(old, 1);
    await take(member(redis.url).concurrencyLimit('deploy', 2), 1);
    await until(() => expect(old.limit).toBe(2));
    expect(await holdsBack(old)).toBe(true);
    expect(warned).toEqual([expect.stringMatching(/"deploy" now has a limit of 2.*gave 5/)]);
  });

  test('holds a queue, an HTTP client and a keyed run together', async () => {
    const seen = await service(() => delay(5));
    const [a, b, c] = members(3, 2);
    const call = async () => (await fetch(seen.url)).text();
    await using queue = createQueue(call, { concurrency: a });
    const client = createClient({ concurrency: b });
    const items = [...Array(12).keys()];
    await Promise.all([
      ...items.map((n) => queue.run(n)),
      ...items.map(() => client.getTextParallel([seen.url])),
      forEachParallel(items, call, { concurrency: c, perKey: { key: (n) => n % 3 } }),
    ]);
    expect(seen).toMatchObject({ calls: 36, peak: 2 });
  });

  test('gives back its slots and rejects its waiters on close, and leaves only keys that expire', async () => {
    const cluster = member(redis.url);
    const limit = cluster.concurrencyLimit('closed', 1, { leaseMs: HOUR });
    await take(limit, 1);
    const refused = expect(limit.acquire(0)).rejects.toMatchObject({ name: 'ClusterClosedError' });
    await cluster.close();
    await refused;
    await take(member(redis.url).concurrencyLimit('closed', 1), 1);
    const [, keys, expiring] = /keys=(\d+),expires=(\d+)/.exec(await redis.command('INFO', 'keyspace'));
    expect(expiring).toBe(keys);
  });

  test('takes Infinity, and refuses wrong arguments', async () => {
    const cluster = member(redis.url);
    await take(cluster.concurrencyLimit('endless', Infinity), 50);
    expect(() => cluster.concurrencyLimit('a', 0)).toThrow(/limit must be a whole number/);
    expect(() => cluster.concurrencyLimit('', 1)).toThrow(/id must be/);
    expect(() => cluster.concurrencyLimit('a', 1, { lease: 5 })).toThrow(/leaseMs/);
    expect(() => cluster.concurrencyLimit('a', 1, { leaseMs: 5 })).toThrow(RangeError);
  });
});
