import { setTimeout as delay } from 'node:timers/promises';
import { CircuitOpenError, forEachParallel, PermanentError, selectParallel } from '@rivulet/core';
import { createClient } from '@rivulet/http';
import { createQueue } from '@rivulet/queue';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { hasRedis, type RedisServer, startRedis } from '../../../tooling/src/servers/redis.js';
import {
  fail,
  HOUR,
  holder,
  holdsBack,
  member,
  scriptCalls,
  service,
  take,
  until,
  warnings,
} from './fleet.js';

describe.skipIf(!hasRedis())("a fleet's circuit breaker", () => {
  let redis: RedisServer;
  let ids = 0;
  beforeAll(async () => {
    redis = await startRedis();
  });
  afterAll(() => redis.close());

  // With so long a lease, only pub/sub can bring news.
  const pair = (options) => {
    const id = `breaker-${++ids}`;
    return [1, 2].map(() => member(redis.url).circuitBreaker(id, { leaseMs: HOUR, ...options }));
  };
  const reach = (state, ...breakers) =>
    until(() => expect(breakers.map((each) => each.state)).toEqual(breakers.map(() => state)));
  const down = () => Promise.reject(new Error('down'));

  test('opens for all on the failures of all', async () => {
    const [one, other] = pair({ failureThreshold: 3, openTimeoutMs: Infinity });
    await fail(one, 2);
    await fail(other);
    await reach('open', one, other);
    await expect(async () => one.acquire(0)).rejects.toThrow(CircuitOpenError);
  });

  test('lets through no more failures than its threshold, one after another', async () => {
    const [circuitBreaker] = pair({ failureThreshold: 3 });
    let calls = 0;
    const task = () => {
      calls++;
      return down();
    };
    const retry = { retries: 6, baseDelayMs: 0 };
    await expect(selectParallel([1], task, { circuitBreaker, retry })).rejects.toMatchObject({
      name: 'CircuitOpenError',
      cause: { message: 'down' },
    });
    expect(calls).toBe(3);
  });

  test.each([
    [undefined, 'closed'],
    [HOUR, 'open'],
  ])("with windowMs %s, failures around another process's success leave it %s", async (windowMs, state) => {
    const [one, other] = pair({ failureThreshold: 2, windowMs });
    const [permit] = await take(other, 1);
    await fail(one);
    await delay(100);
    permit.release('success');
    await delay(100);
    await fail(one);
    await delay(100);
    expect(one.state).toBe(state);
  });

  test("does not count failures outside its window, cancellations or the caller's faults", async () => {
    const [breaker] = pair({ failureThreshold: 2, windowMs: 50 });
    await fail(breaker);
    await delay(150);
    await fail(breaker);
    (await breaker.acquire(0)).release('ignored');
    (await breaker.acquire(0)).release('failure', new PermanentError('bad'));
    await delay(50);
    expect(breaker.state).toBe('closed');
  });

  test('costs no round trip for each attempt while closed', async () => {
    const [circuitBreaker] = pair({});
    const before = await scriptCalls(redis);
    await forEachParallel(Array(2000).keys(), () => new Promise(setImmediate), { circuitBreaker });
    expect((await scriptCalls(redis)) - before).toBeLessThan(5);
  });

  test('has one probe for all, whose place comes back when it is cancelled', async () => {
    const [one, other] = pair({ failureThreshold: 1, openTimeoutMs: 20, whenOpen: 'wait' });
    await fail(one);
    const probe = await one.acquire(0);
    expect(await holdsBack(other)).toBe(true);
    const next = other.acquire(0);
    probe.release('ignored');
    (await next).release('success');
    const last = await one.acquire(0);
    expect(one.state).toBe('half-open');
    last.release('success');
    await reach('closed', one, other);
  });

  test('does not count the result of an attempt from an earlier state', async () => {
    const [one, other] = pair({
      failureThreshold: 1,
      successThreshold: 1,
      openTimeoutMs: 20,
      whenOpen: 'wait',
    });
    const [early, late] = await take(other, 2);
    await fail(one);
    const probe = await one.acquire(0);
    early.release('success');
    expect(await holdsBack(other)).toBe(true);
    probe.release('success');
    late.release('failure', new Error('down'));
    await reach('closed', one, other);
    await delay(50);
    expect(one.state).toBe('closed');
  });

  test("keeps a live process's probe, and frees it on kill -9", async () => {
    const seen = await service(() => new Promise(() => {}));
    const breaker = ['killed', { failureThreshold: 1, openTimeoutMs: 0, whenOpen: 'wait', leaseMs: 600 }];
    const ours = member(redis.url).circuitBreaker(...breaker);
    await fail(ours);
    const child = holder({ redis: redis.url, url: seen.url, items: 4, breaker });
    await until(() => expect(seen.calls).toBe(1));
    const probe = ours.acquire(0);
    expect(await Promise.race([probe, delay(1000, 'waiting')])).toBe('waiting');
    child.kill();
    await probe;
    expect(seen.calls).toBe(1);
  });

  test("with 'wait', runs sit out an outage on one probe at a time, and lose no item", async () => {
    const breakers = pair({ failureThreshold: 2, openTimeoutMs: 10, whenOpen: 'wait' });
    const rateLimit = member(redis.url).tokenBucket('beside', { tokensPerSecond: 1000 });
    const changes = [];
    let [calls, active, peak] = [0, 0, 0];
    const task = async (n) => {
      const call = ++calls;
      active++;
      if (call > 12 && call <= 25) peak = Math.max(peak, active);
      await delay(3);
      active--;
      return call <= 25 ? down() : n;
    };
    const watch = (run) => run.on('breakerChange', ({ to }) => changes.push(to));
    const options = { concurrency: 2, rateLimit, retry: { baseDelayMs: 0 }, observers: [watch] };
    const items = [1, 2, 3, 4, 5];
    const runs = breakers.map((circuitBreaker) =>
      selectParallel(items, task, { ...options, circuitBreaker }),
    );
    expect(await Promise.all(runs)).toEqual([items, items]);
    expect(peak).toBe(1);
    expect(new Set(changes)).toEqual(new Set(['open', 'half-open', 'closed']));
  });

  test('ends the waiting after maxWaitMs', async () => {
    const [circuitBreaker] = pair({
      failureThreshold: 1,
      openTimeoutMs: 30,
      whenOpen: 'wait',
      maxWaitMs: 100,
    });
    const run = selectParallel([1], down, { circuitBreaker, retry: { baseDelayMs: 0 } });
    await expect(run).rejects.toThrow(CircuitOpenError);
  });

  test("an HTTP client's failures open it for a queue elsewhere", async () => {
    const seen = await service(() => 503);
    const [one, other] = pair({ failureThreshold: 2 });
    const client = createClient({ circuitBreaker: one, retry: { retries: 3, baseDelayMs: 0 } });
    await using queue = createQueue((n) => n, { circuitBreaker: other });
    await expect(client.getTextParallel([seen.url])).rejects.toThrow(CircuitOpenError);
    await expect(queue.run(1)).rejects.toThrow(CircuitOpenError);
    expect(seen.calls).toBe(2);
  });

  test('follows the process that came last, with a warning, and its key expires', async () => {
    const warned = warnings();
    const old = member(redis.url).circuitBreaker('deploy', { failureThreshold: 9 });
    await take(old, 1);
    await take(member(redis.url).circuitBreaker('deploy', { failureThreshold: 1 }), 1);
    await fail(old);
    await reach('open', old);
    expect(warned).toEqual([expect.stringMatching(/failureThreshold: 1,.*gave.*failureThreshold: 9/)]);
    expect(Number(await redis.command('PTTL', 'rivulet:v1:{default:breaker:deploy}'))).toBeGreaterThan(0);
  });

  test('refuses wrong options', () => {
    const cluster = member(redis.url);
    expect(() => cluster.circuitBreaker('a', { threshold: 1 })).toThrow(/Unknown option/);
    expect(() => cluster.circuitBreaker('a', { fallback: true })).toThrow(/fallback must be an object/);
  });
});
