import { spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { createCluster } from '@rivulet/distributed';
import { afterAll, beforeAll, describe, it, vi } from 'vitest';
import { hasRedis, type RedisServer, startRedis } from '../../tooling/src/servers/redis.js';
import { startTcpProxy } from '../../tooling/src/servers/tcp-proxy.js';

const script = fileURLToPath(new URL('fixtures/work-process.mjs', import.meta.url));
const until = (check: () => unknown) => vi.waitUntil(check, { timeout: 20_000, interval: 10 });
const range = (length: number) => Array.from({ length }, (_, index) => index);

describe.skipIf(!hasRedis()).concurrent('worker processes', { timeout: 60_000 }, () => {
  let redis: RedisServer;
  beforeAll(async () => {
    redis = await startRedis();
  });
  afterAll(() => redis.close());

  function openFleet(onTestFinished: (cleanUp: () => Promise<void>) => void) {
    const name = randomUUID();
    const cluster = createCluster({ redis: redis.url, name });
    const kills: (() => void)[] = [];
    onTestFinished(async () => {
      for (const kill of kills) kill();
      await cluster.close();
    });
    const startWorker = (settings: object = {}) => {
      const all = { redis: redis.url, name, options: { leaseMs: 600, concurrency: 4 }, ...settings };
      const child = spawn(process.execPath, [script, JSON.stringify(all)], {
        stdio: ['ignore', 'pipe', 'ignore'],
      });
      const started: unknown[] = [];
      createInterface(child.stdout).on('line', (line) => started.push(JSON.parse(line)));
      kills.push(() => child.kill('SIGKILL'));
      return { child, started, exit: once(child, 'close') };
    };
    return { cluster, startWorker };
  }

  it("redoes a killed worker's items, and gives each result once", async ({ expect, onTestFinished }) => {
    const { cluster, startWorker } = openFleet(onTestFinished);
    const doomed = startWorker({ hangs: true });
    const answered: number[] = [];
    const results = cluster.selectParallel(range(40), 'job', {
      onComplete: ({ index }) => answered.push(index),
    });
    await until(() => doomed.started.length === 4);
    doomed.child.kill('SIGKILL');
    cluster.work('job', (item) => item, { leaseMs: 600 });
    expect(await results).toEqual(range(40));
    expect(answered.sort((a, b) => a - b)).toEqual(range(40));
  });

  it("gives a frozen worker's items to another, and drops its late results", async ({
    expect,
    onTestFinished,
  }) => {
    const { cluster, startWorker } = openFleet(onTestFinished);
    const frozen = startWorker();
    const items = [{ ms: 1000 }, { ms: 1001 }];
    let answers = 0;
    const results = cluster.selectParallel(items, 'job', { onComplete: () => answers++ });
    await until(() => frozen.started.length === 2);
    frozen.child.kill('SIGSTOP');
    cluster.work('job', () => 'redone', { leaseMs: 600 });
    expect(await results).toEqual(['redone', 'redone']);
    frozen.child.kill('SIGCONT');
    frozen.child.kill('SIGTERM');
    expect(await frozen.exit).toEqual([0, null]);
    expect(answers).toBe(2);
  });

  it('fails an item that keeps killing workers, and no other', async ({ expect, onTestFinished }) => {
    const { cluster, startWorker } = openFleet(onTestFinished);
    let isOver = false;
    const supervise = async () => {
      while (!isOver) await startWorker().exit;
    };
    void supervise();
    const items = range(120).map((index) => (index === 80 ? 'poison' : index));
    const failures: unknown[] = [];
    const results = await cluster
      .selectParallel(items, 'job', {
        errorMode: 'best-effort',
        onError: ({ item, error }) => failures.push({ item, error }),
      })
      .finally(() => {
        isOver = true;
      });
    expect(results).toEqual(items.filter((item) => item !== 'poison'));
    expect(failures).toMatchObject([{ item: 'poison', error: { code: 'RIVULET_WORKER_CRASH', crashes: 3 } }]);
  });

  it('finishes the items in hand on close, and then exits by itself', async ({ expect, onTestFinished }) => {
    const { cluster, startWorker } = openFleet(onTestFinished);
    const worker = startWorker();
    const items = range(4).map((id) => ({ id, ms: 500 }));
    const results = cluster.selectParallel(items, 'job');
    await until(() => worker.started.length === 4);
    worker.child.kill('SIGTERM');
    expect(await results).toEqual(items);
    expect(await worker.exit).toEqual([0, null]);
  });

  it.for(['cut', 'silence'] as const)(
    'exits on close though the network is lost (%s), and its items are redone',
    async (loss, { expect, onTestFinished }) => {
      const { cluster, startWorker } = openFleet(onTestFinished);
      await using proxy = await startTcpProxy(redis.port);
      const worker = startWorker({ redis: `redis://127.0.0.1:${proxy.port}`, maxOutageMs: 300 });
      const results = cluster.selectParallel([{ ms: 1000 }], 'job');
      await until(() => worker.started.length === 1);
      proxy[loss]();
      worker.child.kill('SIGTERM');
      cluster.work('job', () => 'redone', { leaseMs: 600 });
      expect(await results).toEqual(['redone']);
      expect(await worker.exit).toEqual([0, null]);
    },
  );
});
