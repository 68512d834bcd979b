import { CircuitOpenError } from '@rivulet/core';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { hasRedis, type RedisServer, startRedis } from '../../tooling/src/servers/redis.js';
import { HOUR, holdsBack, member, take } from './leases/fleet.js';

// Releases share these keys during a rolling deploy. A change that needs other samples needs a new FORMAT_VERSION.
describe.skipIf(!hasRedis())("version 1 of a limit's keys is read", () => {
  let redis: RedisServer;
  beforeAll(async () => {
    redis = await startRedis();
  });
  afterAll(() => redis.close());

  /** Runs the command with `values`, in MessagePack, as its last word. */
  async function store(command, ...values) {
    const lua = `local words = cjson.decode(ARGV[1])
      table.insert(words, cmsgpack.pack(unpack(cjson.decode(ARGV[2]))))
      return redis.call(unpack(words))`;
    const reply = await redis.command('EVAL', lua, 0, JSON.stringify(command), JSON.stringify(values));
    expect(reply).toMatch(/^(OK|\d+)$/);
  }
  async function expectRoom(gate, count) {
    await take(gate, count);
    expect(await holdsBack(gate)).toBe(true);
  }
  const rate = () => ({
    capacity: 10,
    isTuned: false,
    spent: 5,
    time: Date.now(),
    now: 2 * HOUR,
    pausedUntil: 0,
    ticket: 1,
    parties: {
      borrower: { turn: 3, loan: 2, expiresAt: 3 * HOUR },
      waiter: { turn: 1, need: 1, ticket: 1, expiresAt: 3 * HOUR },
    },
  });

  test("a bucket's spending, loans and line", async () => {
    await store(['SET', 'rivulet:v1:{default:bucket:a}'], { ...rate(), pace: 0.001 });
    await expectRoom(member(redis.url).tokenBucket('a', { tokensPerSecond: 0.001, burst: 10 }), 2);
  });

  test("a bucket's pause", async () => {
    await store(['SET', 'rivulet:v1:{default:bucket:b}'], { ...rate(), pace: 10, pausedUntil: 3 * HOUR });
    await expectRoom(member(redis.url).tokenBucket('b', { tokensPerSecond: 10 }), 0);
  });

  test("a quota's log", async () => {
    const key = 'rivulet:v1:{default:quota:a}';
    await store(['SET', key], { ...rate(), pace: HOUR });
    await store(['RPUSH', `${key}:log`], 0, 1);
    await store(['RPUSH', `${key}:log`], 2 * HOUR, 4);
    await expectRoom(member(redis.url).quota('a', { limit: 10, intervalMs: HOUR }), 3);
  });

  test("a concurrency limit's holders, leases and line", async () => {
    const [key, now] = ['rivulet:v1:{default:slots:a}', Date.now()];
    const times = { bornAt: now, seenAt: now, pausedUntil: 0, leaseMs: 10_000 };
    await store(['HSET', key, 'state'], { limit: 5, isTuned: false, held: 5, ticket: 1, ...times });
    await store(['HSET', key, 'dead'], { turn: 4, held: 2, owed: 1, wanted: 0 });
    await store(['HSET', key, 'live'], { turn: 7, held: 2, owed: 0, wanted: 1 });
    await redis.command('ZADD', `${key}:leases`, now - 1000, 'dead', now + HOUR, 'live');
    await redis.command('ZADD', `${key}:line`, 1, 'live');
    await expectRoom(member(redis.url).concurrencyLimit('a', 5), 2);
  });

  test.each([
    ['open', (now) => ({ openUntil: now + HOUR })],
    ['half-open', (now) => ({ probes: { other: { turn: 2, count: 1, expiresAt: now + HOUR } } })],
    ['closed', (now) => ({ failures: [now, now, now, now] })],
  ])('a breaker that is %s', async (state, fields) => {
    const now = Date.now();
    await store(['SET', `rivulet:v1:{default:breaker:${state}}`], {
      ...{ state, epoch: now, failures: [], successes: 0, probes: {}, openUntil: 0, outageSince: now },
      ...{ idleMs: 0, counted: { other: { results: 4, at: now } }, ...fields(now) },
      settings: {
        failureThreshold: 5,
        successThreshold: 2,
        openTimeoutMs: 30_000,
        halfOpenProbes: 1,
        windowMs: 0,
      },
    });
    const breaker = member(redis.url).circuitBreaker(state);
    if (state === 'closed') (await breaker.acquire(0)).release('failure', new Error('the fifth'));
    await expect(async () => breaker.acquire(0)).rejects.toThrow(CircuitOpenError);
  });
});
