import { createCluster } from '@rivulet/distributed';
import { Queue } from 'bullmq';
import { Redis } from 'ioredis';
import { afterAll, beforeAll, describe, expect, it, vi } from 'vitest';
import { hasRedis, type RedisServer, startRedis } from '../../tooling/src/servers/redis.js';

// What a released version sends. Never edit these samples: mixed fleets depend on them.
const BASE = 'rivulet:v1:{default:task:job}';
const TEXT = `[${[
  '{"text":"é","list":[1,true,null]}',
  '{"$":"undefined"}',
  '{"$":"number","v":"NaN"}',
  '{"$":"bigint","v":"12"}',
  '{"$":"Date","v":86400000}',
  '{"$":"Object","v":[["$",1]]}',
  '{"$":"Map","v":["a",1]}',
  '{"$":"Set","v":[1]}',
  '{"$":"RegExp","v":["a+","i"]}',
  '{"$":"URL","v":"https://example.com/"}',
  '{"$":"Buffer","v":"AQI="}',
  '{"$":"ArrayBuffer","v":"AQI="}',
  '{"$":"Uint16Array","v":"AQI="}',
]}]`;
const VALUES = [
  { text: 'é', list: [1, true, null] },
  undefined,
  Number.NaN,
  12n,
  new Date(86_400_000),
  { $: 1 },
  new Map([['a', 1]]),
  new Set([1]),
  /a+/i,
  new URL('https://example.com/'),
  Buffer.from([1, 2]),
  new Uint8Array([1, 2]).buffer,
  new Uint16Array([513]),
];
const INDEXES = [...VALUES.keys()];
const ERROR =
  '{"$":"Error","v":{"base":"RangeError","fields":[["message","far",false],["code","E_FAR",true]]}}';
const FAILURES = `[{"index":13,"error":${ERROR}},{"index":14,"error":{"$":"undefined"},"crashes":3}]`;
const RESULT = `{"indexes":[${INDEXES}],"values":${TEXT},"failures":${FAILURES},"taskMs":1}`;

const until = <T>(check: () => Promise<T>) => vi.waitUntil(check, { timeout: 15_000, interval: 5 });

describe.skipIf(!hasRedis())('format version 1', () => {
  let server: RedisServer;
  let redis: Redis;
  let queue: Queue;
  beforeAll(async () => {
    server = await startRedis();
    redis = new Redis(server.url);
    queue = new Queue('chunks', { prefix: BASE, connection: { host: '127.0.0.1', port: server.port } });
  });
  afterAll(async () => {
    await queue.close();
    await redis.quit();
    await server.close();
  });

  it('has its sample job read by a worker, and answered in the same format', async () => {
    await using cluster = createCluster({ redis: server.url });
    await redis.set(`${BASE}:run:sample`, 0);
    await queue.add('chunk', { v: 1, run: 'sample', indexes: INDEXES, items: TEXT });
    const seen: unknown[] = [];
    const worker = cluster.work('job', (item) => seen.push(item) && item);
    await until(async () => seen.length === VALUES.length);
    await worker.close();
    expect(seen).toStrictEqual(VALUES);
    const entries = await redis.xrange(`${BASE}:results:sample`, '-', '+');
    expect(new Set(entries.map(([, [field]]) => field))).toEqual(new Set(['v1']));
    const batches = entries.map(([, [, text]]) => JSON.parse(text!));
    expect(batches.flatMap(({ indexes }) => indexes)).toEqual(INDEXES);
    expect(batches.flatMap(({ values }) => values)).toEqual(JSON.parse(TEXT));
    expect(batches[0]).toMatchObject({ failures: [], taskMs: expect.any(Number) });
  });

  it('has its sample result read by a caller, whose jobs are in the same format', async () => {
    await using cluster = createCluster({ redis: server.url });
    await redis.hset(`${BASE}:workers`, 'sample', '100:9999999999999');
    const errors: unknown[] = [];
    const results = cluster.selectParallel([...VALUES, 'fails', 'kills'], 'job', {
      errorMode: 'best-effort',
      onError: ({ error }) => errors.push(error),
    });
    const chunks = await until(async () => {
      const waiting = (await queue.getWaiting()).map(({ data }) => data);
      return waiting.flatMap(({ indexes }) => indexes).length === 15 && waiting;
    });
    const first = chunks.find(({ indexes }) => indexes[0] === 0);
    expect(first).toEqual({ v: 1, run: expect.any(String), indexes: [0], items: expect.any(String) });
    expect(JSON.parse(first.items)).toEqual([VALUES[0]]);
    await redis.xadd(`${BASE}:results:${first.run}`, '*', 'v1', RESULT);
    expect(await results).toStrictEqual(VALUES);
    expect(errors[0]).toBeInstanceOf(RangeError);
    expect(errors).toMatchObject([
      { message: 'far', code: 'E_FAR' },
      { code: 'RIVULET_WORKER_CRASH', crashes: 3 },
    ]);
  });
});
