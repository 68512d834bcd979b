import { once } from 'node:events';
import { createServer } from 'node:http';
import { setTimeout as delay } from 'node:timers/promises';
import { forEachParallel, Quota, selectParallel } from '@rivulet/core';
import { createClient } from '@rivulet/http';
import { pipeline } from '@rivulet/pipeline';
import { createQueue } from '@rivulet/queue';
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { hasRedis, type RedisServer, startRedis } from '../../../tooling/src/servers/redis.js';
import {
  fullestWindow,
  HOUR,
  holdsBack,
  largestBurst,
  member,
  spender,
  startsOf,
  warnings,
} from './fleet.js';

const cost = (item) => item;
/** Limits that earn nothing back while a test runs. */
const scarce = {
  tokenBucket: (size) => ({ tokensPerSecond: 0.001, burst: size, cost }),
  quota: (size) => ({ limit: size, intervalMs: HOUR, cost }),
};

describe.skipIf(!hasRedis())("a fleet's rate limits", () => {
  let redis: RedisServer;
  let ids = 0;
  beforeAll(async () => {
    redis = await startRedis();
  });
  afterAll(() => redis.close());

  const pair = (kind, options) => {
    const id = `limit-${++ids}`;
    return [member(redis.url)[kind](id, options), member(redis.url)[kind](id, options)];
  };
  const scriptCalls = async () =>
    Number(/cmdstat_evalsha:calls=(\d+)/.exec(await redis.command('INFO', 'commandstats'))?.[1] ?? 0);

  test('four processes stay under the limit, with stalls and wrong clocks', async () => {
    const fleet = async (kind, options) => {
      const plans = [{}, { skewMs: HOUR }, { skewMs: -HOUR }, { stallEvery: 30 }];
      const each = plans.map((plan) =>
        spender({ redis: redis.url, kind, id: 'four', options, items: 100, ...plan }),
      );
      return (await Promise.all(each)).flat();
    };
    const bucket = await fleet('tokenBucket', { tokensPerSecond: 800, burst: 20 });
    expect(bucket).toHaveLength(400);
    expect(largestBurst(bucket, 800)).toBeLessThanOrEqual(20.1);
    const quota = await fleet('quota', { limit: 50, intervalMs: 60 });
    expect(quota).toHaveLength(400);
    expect(fullestWindow(quota, 59.9)).toBeLessThanOrEqual(50);
  });

  test('a killed process is charged for its loan, which then expires like any spending', async () => {
    const options = { limit: 4, intervalMs: 50 };
    const plan = { redis: redis.url, kind: 'quota', id: 'killed', options, items: 4, dies: true };
    await expect(spender(plan)).rejects.toMatchObject({ signal: 'SIGKILL' });
    await member(redis.url)
      .quota('killed', { ...options, cost: 4 })
      .acquire(0);
  });

  describe.each(['tokenBucket', 'quota'])('%s', (kind) => {
    test('charges costs and adjustments to all, and a refund admits a waiter elsewhere', async () => {
      const [here, there] = pair(kind, scarce[kind](10));
      await here.acquire(4);
      await there.withCost((text) => text.length).acquire('abc');
      here.adjust(5);
      expect(await holdsBack(here, 1)).toBe(true);
      expect(await holdsBack(there, 1)).toBe(true);
      const waiting = there.acquire(2.5);
      here.adjust(-4.5);
      await waiting;
      expect(await holdsBack(here, 0.1)).toBe(true);
    });

    test('spends nothing for an aborted waiter, and gives back what it borrowed', async () => {
      const [here, there] = pair(kind, scarce[kind](10));
      const controller = new AbortController();
      const aborted = here.acquire(10, { signal: controller.signal });
      controller.abort(new Error('stop'));
      await expect(aborted).rejects.toThrow('stop');
      await Promise.all([here.acquire(3), here.acquire(1), here.acquire(1)]);
      await there.acquire(5);
      expect(await holdsBack(there, 1)).toBe(true);
    });

    test('is charged together with a local limit or not at all', async () => {
      const [here, there] = pair(kind, scarce[kind](10));
      const local = new Quota({ limit: 1, intervalMs: HOUR });
      await local.acquire(0);
      const run = forEachParallel([10], () => {}, {
        rateLimit: [here, local],
        signal: AbortSignal.timeout(50),
      });
      await expect(run).rejects.toThrow();
      await there.acquire(10);
    });

    test('fails an item that costs more than it can ever hold', async () => {
      const [rateLimit] = pair(kind, scarce[kind](10));
      await expect(selectParallel([11], cost, { rateLimit })).rejects.toThrow(/at most .* of 10/);
      expect(() => rateLimit.withCost(11)).toThrow(RangeError);
    });

    test('pauses everywhere, even items that cost nothing, and a shorter pause changes nothing', async () => {
      const [here, there] = pair(kind, scarce[kind](10));
      here.pause(Infinity);
      here.pause(1);
      expect(await holdsBack(here, 0)).toBe(true);
      expect(await holdsBack(there, 0)).toBe(true);
    });

    test('follows the settings of the process that came last, and warns the others once', async () => {
      const seen = warnings();
      const older = member(redis.url)[kind]('disputed', scarce[kind](100));
      await older.acquire(1);
      await member(redis.url)[kind]('disputed', scarce[kind](5)).acquire(1);
      await expect(async () => older.acquire(6)).rejects.toThrow(/at most .* of 5/);
      await older.acquire(1);
      expect(seen).toEqual([expect.stringMatching(/"disputed" now has .*: 5\b.*This one gave .*: 100\b/)]);
    });
  });

  test("another process's cheap items do not starve a costly one", async () => {
    const [here, there] = pair('tokenBucket', { tokensPerSecond: 500, burst: 50, cost });
    const controller = new AbortController();
    let cheap = 0;
    const flood = forEachParallel(Array(1e5).fill(1), () => void cheap++, {
      rateLimit: here,
      signal: controller.signal,
    });
    await vi.waitUntil(() => cheap > 60, { timeout: 10_000 });
    await there.acquire(50);
    controller.abort();
    await expect(flood).rejects.toThrow();
  });

  test('waiters start in order', async () => {
    const [rateLimit] = pair('tokenBucket', { tokensPerSecond: 1000, burst: 20, cost });
    const [costs, order] = [[20, 19, 1, 18, 2, 0, 17], []];
    await forEachParallel(costs, (item) => void order.push(item), { rateLimit, concurrency: 7 });
    expect(order).toEqual(costs);
  });

  test('tokens do not pile up behind a second limit', async () => {
    const [bucket] = pair('tokenBucket', { tokensPerSecond: 400, burst: 4 });
    const [quota] = pair('quota', { limit: 20, intervalMs: 150 });
    const starts = await startsOf(50, { rateLimit: [bucket, quota], concurrency: 50 });
    expect(largestBurst(starts, 400)).toBeLessThanOrEqual(4.1);
    expect(fullestWindow(starts, 149.9)).toBeLessThanOrEqual(20);
  });

  test('many attempts share a round trip, and waiters do not poll', async () => {
    const [rateLimit] = pair('quota', { limit: 5000, intervalMs: HOUR });
    const before = await scriptCalls();
    await startsOf(5000, { rateLimit, concurrency: 500 });
    await expect(
      startsOf(500, { rateLimit, concurrency: 500, signal: AbortSignal.timeout(300) }),
    ).rejects.toThrow();
    expect((await scriptCalls()) - before).toBeLessThan(100);
  });

  test('setRate reaches waiters in other processes, with no warning', async () => {
    const seen = warnings();
    const [here, there] = pair('tokenBucket', { tokensPerSecond: 0.001 });
    await there.acquire(0);
    const waiting = startsOf(20, { rateLimit: there });
    await delay(20);
    here.setRate(1000);
    await waiting;
    expect(seen).toEqual([]);
  });

  test("an error's retryAfterMs pauses other processes", async () => {
    const [here, there] = pair('tokenBucket', { tokensPerSecond: 1000 });
    const refuse = () => Promise.reject(Object.assign(new Error('busy'), { retryAfterMs: 60_000 }));
    await expect(forEachParallel([1], refuse, { rateLimit: here })).rejects.toThrow('busy');
    expect(await holdsBack(here)).toBe(true);
    expect(await holdsBack(there)).toBe(true);
  });

  test.each([
    ['60', {}, true],
    ['60', { respectRetryAfter: false }, false],
    ['86400', {}, false],
  ])('Retry-After: %s seen by an HTTP client with %o pauses others: %s', async (seconds, options, pauses) => {
    const server = createServer((_, response) => response.writeHead(429, { 'retry-after': seconds }).end());
    await once(server.listen(0, '127.0.0.1'), 'listening');
    onTestFinished(() => void server.close());
    const [rateLimit, there] = pair('tokenBucket', { tokensPerSecond: 1000 });
    const api = createClient({
      baseUrl: `http://127.0.0.1:${server.address().port}`,
      rateLimit,
      retry: 0,
      ...options,
    });
    await expect(api.getJson('a')).rejects.toMatchObject({ status: 429 });
    if (!pauses) return void (await there.acquire(0));
    expect(await holdsBack(rateLimit)).toBe(true);
    expect(await holdsBack(there)).toBe(true);
  });

  test('queues, pipeline stages and keyed runs spend one budget', async () => {
    const [rateLimit, there] = pair('quota', scarce.quota(10));
    const queue = createQueue(cost, { rateLimit });
    await queue.run(1);
    await queue.close();
    await pipeline([2]).select(cost, { rateLimit }).throttle(rateLimit).forEach(cost);
    await forEachParallel([2, 3], cost, { rateLimit, perKey: { key: cost } });
    expect(await holdsBack(there, 1)).toBe(true);
  });

  test('keys carry the version, are apart for each name, and expire', async () => {
    for (const name of ['one', 'two']) {
      const cluster = member(redis.url, { name });
      await cluster.tokenBucket('k', { tokensPerSecond: 1 }).acquire(0);
      await cluster.quota('k', { limit: 1, intervalMs: HOUR }).acquire(0);
      await cluster.close();
    }
    const keys = (await redis.command('KEYS', '*{one:*')).split('\n').sort();
    expect(keys).toEqual([
      'rivulet:v1:{one:bucket:k}',
      'rivulet:v1:{one:quota:k}',
      'rivulet:v1:{one:quota:k}:log',
    ]);
    const [bucketMs, ...quotaMs] = (await Promise.all(keys.map((key) => redis.command('PTTL', key)))).map(
      Number,
    );
    expect(bucketMs).toBeGreaterThan(0);
    expect(bucketMs).toBeLessThanOrEqual(11_001);
    for (const ms of quotaMs) expect(Math.abs(ms - HOUR)).toBeLessThan(20_000);
  });

  test("a quota's log does not grow with its spending", async () => {
    const rateLimit = member(redis.url).quota('long', { limit: 1e6, intervalMs: Infinity });
    for (let i = 0; i < 30; i++) await startsOf(50, { rateLimit });
    expect(await redis.command('LLEN', 'rivulet:v1:{default:quota:long}:log')).toBe('1');
  });

  test('close() fails waiters and hands back the rest of a loan', async () => {
    const cluster = member(redis.url);
    const rateLimit = cluster.quota('closing', scarce.quota(10));
    await Promise.all([rateLimit.acquire(4), rateLimit.acquire(1)]);
    const waiting = rateLimit.acquire(10).catch((error) => error);
    await cluster.close();
    expect(await waiting).toMatchObject({ code: 'RIVULET_CLUSTER_CLOSED' });
    expect(() => cluster.quota('late', scarce.quota(1))).toThrow('closed');
    await member(redis.url).quota('closing', scarce.quota(10)).acquire(5);
  });

  test('wrong options are refused by name', () => {
    const cluster = member(redis.url);
    expect(() => cluster.tokenBucket('', { tokensPerSecond: 1 })).toThrow('id must be');
    expect(() => cluster.tokenBucket('a', { tokensPerSecond: 1, brust: 1 })).toThrow('"burst"');
    expect(() => cluster.tokenBucket('a', { tokensPerSecond: 1, cost: 2 })).toThrow(RangeError);
    expect(() => cluster.tokenBucket('a', { tokensPerSecond: 1, fallback: {} })).toThrow(
      'fallback.tokensPerSecond',
    );
    expect(() => cluster.quota('a', { limit: 1 })).toThrow('intervalMs');
    expect(() => cluster.quota('a', scarce.quota(1)).adjust(Number.NaN)).toThrow('amount');
  });
});
