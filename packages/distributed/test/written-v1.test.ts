import { PermanentError } from '@rivulet/core';
import { markCallersFault, markRetried } from '@rivulet/core/internal';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { hasRedis, type RedisServer, startRedis } from '../../tooling/src/servers/redis.js';
import { decode, encode } from '../src/codec/index.js';
import { fail, HOUR, member, take, until } from './leases/fleet.js';

// In a rolling deploy an older release reads what this one writes. A field may be added, but never changed.
describe.skipIf(!hasRedis())('version 1 is what gets written', () => {
  let redis: RedisServer;
  beforeAll(async () => {
    redis = await startRedis();
  });
  afterAll(() => redis.close());

  /** What the command gives, from MessagePack. */
  async function unpacked(...command) {
    const lua = 'return cjson.encode({ cmsgpack.unpack(redis.call(unpack(ARGV))) })';
    return JSON.parse(await redis.command('EVAL', lua, 0, ...command));
  }
  const first = (...command) => redis.command('EVAL', 'return redis.call(unpack(ARGV))[1]', 0, ...command);
  const number = expect.any(Number);
  const rate = {
    capacity: 10,
    isTuned: false,
    spent: number,
    time: number,
    now: number,
    pausedUntil: 0,
    ticket: number,
  };

  test('for a bucket', async () => {
    const bucket = member(redis.url).tokenBucket('a', { tokensPerSecond: 0.001, burst: 10 });
    await take(bucket, 10);
    // Waits in line until the cluster closes.
    take(bucket, 1).catch(() => {});
    await until(async () => {
      const [state] = await unpacked('GET', 'rivulet:v1:{default:bucket:a}');
      expect(state).toMatchObject({ ...rate, pace: 0.001 });
      expect(Object.values(state.parties)).toMatchObject([
        { turn: number, need: 1, ticket: number, expiresAt: number },
      ]);
    });
  });

  test('for a quota', async () => {
    const key = 'rivulet:v1:{default:quota:a}';
    const cluster = member(redis.url);
    await take(cluster.quota('a', { limit: 10, intervalMs: HOUR }), 1);
    await cluster.close();
    expect(await unpacked('GET', key)).toMatchObject([{ ...rate, pace: HOUR, spent: 1 }]);
    expect(await unpacked('LINDEX', `${key}:log`, 0)).toEqual([number, 1]);
  });

  test('for a concurrency limit', async () => {
    const key = 'rivulet:v1:{default:slots:a}';
    const [permit] = await take(member(redis.url).concurrencyLimit('a', 5), 1);
    const times = { bornAt: number, seenAt: number, pausedUntil: number, leaseMs: number };
    expect(await unpacked('HGET', key, 'state')).toMatchObject([
      { limit: 5, isTuned: false, held: 1, ticket: number, ...times },
    ]);
    const holder = await first('ZRANGE', `${key}:leases`, 0, 0);
    expect(await unpacked('HGET', key, holder)).toMatchObject([
      { turn: number, held: 1, owed: 0, wanted: 0 },
    ]);
    permit.release('success');
  });

  test('for a breaker', async () => {
    await fail(member(redis.url).circuitBreaker('a', { failureThreshold: 1 }));
    const settings = {
      failureThreshold: 1,
      successThreshold: 2,
      openTimeoutMs: 30_000,
      halfOpenProbes: 1,
      windowMs: 0,
    };
    const times = { epoch: number, openUntil: number, outageSince: number, idleMs: number };
    await until(async () => {
      const [breaker] = await unpacked('GET', 'rivulet:v1:{default:breaker:a}');
      expect(breaker).toMatchObject({
        state: 'open',
        successes: 0,
        failures: {},
        probes: {},
        settings,
        ...times,
      });
      expect(Object.values(breaker.counted)).toMatchObject([{ results: 1, at: number }]);
    });
  });

  test("for a worker's offer of slots", async () => {
    member(redis.url).work('a', () => {}, { concurrency: 7 });
    await until(async () =>
      expect(await first('HVALS', 'rivulet:v1:{default:task:a}:workers')).toMatch(/^7:\d{13}$/),
    );
  });
});

test("version 1 of an error keeps our own class, and the marks that stop a caller's retries", () => {
  const text =
    '{"$":"Error","v":{"base":"RIVULET_PERMANENT","fields":[["name","PermanentError",true],["message","no",false],' +
    '["code","RIVULET_PERMANENT",true]],"permanent":true,"retried":true}}';
  const error = markCallersFault(Object.assign(new PermanentError('no'), { stack: undefined }));
  markRetried(error);
  expect(encode(error)).toBe(text);
  const read = decode(text);
  expect(read).toBeInstanceOf(PermanentError);
  expect(encode(Object.assign(read, { stack: undefined }))).toBe(text);
});
