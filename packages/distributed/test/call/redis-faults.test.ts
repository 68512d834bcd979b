import { setTimeout as delay } from 'node:timers/promises';
import type { Cluster } from '@rivulet/distributed';
import { afterAll, beforeAll, beforeEach, describe, expect, onTestFinished, test } from 'vitest';
import { hasRedis, type RedisServer, startRedis } from '../../../tooling/src/servers/redis.js';
import { startTcpProxy } from '../../../tooling/src/servers/tcp-proxy.js';
import { endless, join, latch, range, until, warnings } from './fleet.js';

describe.skipIf(!hasRedis())('a run whose Redis fails', () => {
  let redis: RedisServer;
  let name: string;
  let count = 0;

  beforeAll(async () => {
    redis = await startRedis();
  });
  afterAll(() => redis.close());
  beforeEach(() => {
    name = `fleet${count++}`;
    warnings();
  });

  function startWorker(url = redis.url): void {
    join({ redis: url, name }).work('echo', (n: number) => delay(1, n), { leaseMs: 600 });
  }

  async function behindProxy(maxOutageMs: number) {
    const proxy = await startTcpProxy(redis.port);
    onTestFinished(() => proxy.close());
    return { proxy, cluster: join({ redis: `redis://127.0.0.1:${proxy.port}`, name, maxOutageMs }) };
  }

  /** Strikes with items in flight, and more still to be read. */
  async function expectEachResultOnce(cluster: Cluster, fault: () => unknown): Promise<void> {
    let struck: unknown;
    async function* source() {
      yield* range(600);
      struck = fault();
      yield* range(900).slice(600);
      await struck;
      yield* range(1000).slice(900);
    }
    const results: number[] = [];
    for await (const n of cluster.selectParallelStream<number, number>(source(), 'echo')) results.push(n);
    expect(results.sort((a, b) => a - b)).toEqual(range(1000));
  }

  test('gives each result once after a restart that lost everything', async () => {
    startWorker();
    await expectEachResultOnce(join({ redis: redis.url, name }), () => redis.restart());
  });

  test('gives each result once after SCRIPT FLUSH', async () => {
    startWorker();
    await expectEachResultOnce(join({ redis: redis.url, name }), () => redis.command('SCRIPT', 'FLUSH'));
  });

  test('gives each result once after its connections are cut', async () => {
    startWorker();
    const { proxy, cluster } = await behindProxy(10_000);
    await expectEachResultOnce(cluster, () => {
      proxy.cut();
      return delay(100).then(proxy.restore);
    });
  });

  test('gives each result once after its connections fall silent', async () => {
    startWorker();
    const { proxy, cluster } = await behindProxy(3000);
    await expectEachResultOnce(cluster, () => {
      proxy.silence();
      proxy.restore();
    });
  });

  test('sends again what a restart from an old snapshot lost', async () => {
    const own = await startRedis();
    onTestFinished(() => own.close());
    const cluster = join({ redis: own.url, name });
    const first = latch();
    const release = latch();
    cluster.work('echo', (n: number) => (n === 0 ? n : release.opened.then(() => n)), { concurrency: 1 });
    async function* source() {
      yield 0;
      await first.opened;
      await own.command('SAVE');
      yield* [1, 2, 3];
      await until(async () =>
        expect(await own.command('GET', await own.command('KEYS', '*:chunks:id'))).toBe('4'),
      );
      await own.restart();
      release.open();
    }
    expect(await cluster.selectParallel(source(), 'echo', { onComplete: first.open })).toEqual(range(4));
  });

  test('does not run a long task again for a cut that lost nothing', async () => {
    const { proxy, cluster } = await behindProxy(10_000);
    let calls = 0;
    join({ redis: redis.url, name }).work('long', async () => {
      calls++;
      await delay(50);
      proxy.cut();
      await delay(50);
      proxy.restore();
      return 'done';
    });
    expect(await cluster.selectParallel([1], 'long')).toEqual(['done']);
    expect(calls).toBe(1);
  });

  test.each(['cut', 'silence'] as const)('fails clearly in every mode when a %s lasts', async (fault) => {
    startWorker();
    const { proxy, cluster } = await behindProxy(200);
    const source = endless();
    const run = cluster.forEachParallel(source, 'echo', {
      errorMode: 'best-effort',
      onComplete: proxy[fault],
    });
    await expect(run).rejects.toMatchObject({ code: 'RIVULET_REDIS_UNREACHABLE' });
    expect(source.isClosed).toBe(true);
  });

  test('can be cancelled during the outage', async () => {
    const { proxy, cluster } = await behindProxy(Infinity);
    proxy.cut();
    const run = cluster.selectParallel([1], 'echo', { signal: AbortSignal.timeout(50) });
    await expect(run).rejects.toMatchObject({ name: 'TimeoutError' });
  });

  test('fails clearly when Redis has no memory left', async () => {
    startWorker();
    onTestFinished(async () => void (await redis.command('CONFIG', 'SET', 'maxmemory', 0)));
    let filled: Promise<string> | undefined;
    const run = join({ redis: redis.url, name }).forEachParallel(endless(), 'echo', {
      onComplete: () => (filled ??= redis.command('CONFIG', 'SET', 'maxmemory', 1)),
    });
    await expect(run).rejects.toMatchObject({ code: 'RIVULET_REDIS_REFUSED' });
  });
});
