import { once } from 'node:events';
import { setTimeout as delay } from 'node:timers/promises';
import { ParallelError, type RunStats } from '@rivulet/core';
import { type Cluster, NoWorkerError } from '@rivulet/distributed';
import { afterAll, beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { hasRedis, type RedisServer, startRedis } from '../../../tooling/src/servers/redis.js';
import { endless, join, latch, range, startCaller, until, untilAborted, warnings } from './fleet.js';

describe.skipIf(!hasRedis())('operators on a fleet', () => {
  let redis: RedisServer;
  let cluster: Cluster;
  let name: string;
  let count = 0;
  const keys = async (pattern: string) =>
    (await redis.command('KEYS', `*{${name}:*${pattern}`)).split('\n').filter(Boolean);
  const jobsAdded = async () => Number(await redis.command('GET', (await keys(':chunks:id'))[0]!));
  const collect = async <T>(stream: AsyncIterable<T>, into: T[] = []) => {
    for await (const value of stream) into.push(value);
    return into;
  };
  const failOdd = (n: number) => {
    if (n % 2) throw Object.assign(new RangeError(`odd ${n}`), { status: 422 });
    return n;
  };

  beforeAll(async () => {
    redis = await startRedis();
  });
  afterAll(() => redis.close());
  beforeEach(() => {
    name = `fleet${count++}`;
    cluster = join({ redis: redis.url, name });
  });

  describe('results', () => {
    test('come in input order, once each, from several workers', async () => {
      const workers = new Set<number>();
      for (const id of [1, 2])
        cluster.work('double', async (n: number) => {
          workers.add(id);
          await delay(n % 5);
          return n * 2;
        });
      expect(await cluster.selectParallel(range(1000), 'double')).toEqual(range(1000).map((n) => n * 2));
      expect(workers.size).toBe(2);
    });

    test.each([
      [undefined, [1, 0]],
      [true, [0, 1]],
    ])('of a stream with ordered: %s come as %j', async (ordered, expected) => {
      const second = latch();
      cluster.work('echo', (n: number) => (n === 0 ? second.opened.then(() => n) : n));
      const stream = cluster.selectParallelStream([0, 1], 'echo', { ordered, onComplete: second.open });
      expect(await collect(stream)).toEqual(expected);
    });

    test('of the batch forms are one for each batch', async () => {
      cluster.work('join', (batch: number[]) => batch.join(''));
      const options = { batchSize: 2, ordered: true };
      expect(await cluster.batchParallel(range(5), 'join', options)).toEqual(['01', '23', '4']);
      expect(await collect(cluster.batchParallelStream(range(5), 'join', options))).toEqual([
        '01',
        '23',
        '4',
      ]);
    });

    test('keep dates, bigints, buffers and undefined', async () => {
      cluster.work('echo', (item) => item);
      const items = [undefined, new Date(5), 2n ** 70n, Buffer.from('hi'), { a: undefined }, null];
      expect(await cluster.selectParallel(items, 'echo')).toStrictEqual(items);
    });

    test('of runs that share a task stay apart', async () => {
      const seen = warnings();
      cluster.work('echo', (item) => item);
      const sources = range(20).map((run) => range(20).map((n) => `${run}:${n}`));
      expect(await Promise.all(sources.map((source) => cluster.selectParallel(source, 'echo')))).toEqual(
        sources,
      );
      expect(seen).toEqual([]);
    });

    test('count once when a second worker answers the same item', async () => {
      const last = latch();
      cluster.work('echo', (n: number) => (n === 1 ? last.opened.then(() => n) : n));
      const stream = cluster.selectParallelStream([0, 1], 'echo');
      expect((await stream.next()).value).toBe(0);
      const again = { indexes: [0], values: ['again'], failures: [{ index: 0, error: 'late' }], taskMs: 1 };
      await redis.command('XADD', (await keys(':results:*'))[0]!, '*', 'v1', JSON.stringify(again));
      last.open();
      expect(await collect(stream)).toEqual([1]);
    });

    test('of an empty source need no worker', async () => {
      expect(await cluster.selectParallel([], 'nobody')).toEqual([]);
    });

    test('are counted by progress, hooks and stats', async () => {
      cluster.work('echo', (item) => item);
      const reports: RunStats[] = [];
      const ended: string[] = [];
      const stats = await cluster.forEachParallel(range(50), 'echo', {
        onProgress: (report) => reports.push(report),
        onDrain: (_, { status }) => ended.push(status),
        observers: [(run) => ended.push(run.name)],
      });
      expect(stats).toMatchObject({ name: 'echo', started: 50, completed: 50, failed: 0 });
      expect(reports.at(-1)).toMatchObject({ total: 50, percent: 100 });
      expect(ended).toEqual(['echo', 'completed']);
    });
  });

  describe('failure', () => {
    test("fail-fast rejects with the task's error, and aborts its siblings", async () => {
      const started = latch();
      const aborted = latch();
      cluster.work('check', async (n: number, { signal }) => {
        if (n === 1) return started.opened.then(() => failOdd(n));
        started.open();
        return untilAborted(signal).finally(aborted.open);
      });
      const error = await cluster.selectParallel([0, 1], 'check').catch((thrown) => thrown);
      expect(error).toBeInstanceOf(RangeError);
      expect(error).toMatchObject({ message: 'odd 1', status: 422 });
      await aborted.opened;
    });

    test('collect, best-effort and maxFailures do as in core', async () => {
      cluster.work('check', failOdd);
      const error = await cluster.selectParallel(range(4), 'check', { errorMode: 'collect' }).catch((e) => e);
      expect(error).toBeInstanceOf(ParallelError);
      expect(error.results).toEqual([0, 2]);
      expect(error.failures).toMatchObject([{ item: 1 }, { item: 3 }]);
      expect(await cluster.selectParallel(range(4), 'check', { errorMode: 'best-effort' })).toEqual([0, 2]);
      const stopped = await cluster.forEachParallel(endless(), 'check', { maxFailures: 3 }).catch((e) => e);
      expect(stopped.failures).toHaveLength(3);
    });

    test('an item that cannot be sent fails alone, in a chunk of any size', async () => {
      cluster.work('echo', (item) => item);
      const items = range(5000).map((n) => (n === 4000 ? { run: () => n } : n));
      const error = await cluster.selectParallel(items, 'echo', { errorMode: 'collect' }).catch((e) => e);
      expect(error.failures).toMatchObject([{ index: 4000, error: { code: 'RIVULET_SERIALIZATION' } }]);
      expect(error.failures[0].error.message).toContain('item.run');
      expect(error.results).toHaveLength(4999);
    });

    test("an error's retryAfterMs does not hold the caller back", async () => {
      cluster.work('busy', (n: number) => (n ? n : Promise.reject({ retryAfterMs: 200_000 })), {
        retry: { retries: 0, maxRetryAfterMs: 0 },
      });
      expect(await cluster.selectParallel(range(500), 'busy', { errorMode: 'best-effort' })).toHaveLength(
        499,
      );
    });

    test.each([
      'concurrency',
      'retry',
      'timeoutMs',
      'timeoutGraceMs',
      'rateLimit',
      'circuitBreaker',
      'perKey',
      'onRetry',
    ])('%s is refused, with the place where it belongs', async (option) => {
      const advice = `cluster.work(taskName, task, { ${option} })`;
      await expect(cluster.selectParallel([1], 'task', { [option]: 1 })).rejects.toThrow(advice);
      expect(() => cluster.batchParallelStream([1], 'task', { batchSize: 1, [option]: 1 })).toThrow(advice);
    });

    test('wrong arguments are refused', async () => {
      await expect(cluster.selectParallel([1], failOdd as never)).rejects.toThrow('taskName must be');
      await expect(cluster.forEachParallel(5 as never, 'task')).rejects.toThrow('source must be');
      await expect(cluster.batchParallel([1], 'task', {} as never)).rejects.toThrow('batchSize must be');
      await expect(cluster.selectParallel([1], 'task', { orderd: true } as never)).rejects.toThrow(
        '"ordered"',
      );
    });
  });

  describe('stopping', () => {
    test('a signal aborts running tasks, and queued items never start', async () => {
      const controller = new AbortController();
      const signals: AbortSignal[] = [];
      const task = (n: number, { signal }) => (n < 0 ? n : signals.push(signal) && untilAborted(signal));
      cluster.work('hold', task, { concurrency: 2 });
      const run = cluster.selectParallel(range(100), 'hold', { signal: controller.signal });
      await until(() => expect(signals).toHaveLength(2));
      controller.abort('enough');
      await expect(run).rejects.toBe('enough');
      expect(await keys(':run:*')).toEqual([]);
      expect(await cluster.selectParallel([-1], 'hold')).toEqual([-1]);
      expect(signals.map(({ aborted }) => aborted)).toEqual([true, true]);
    });

    test('break closes the source and leaves none of the run in Redis', async () => {
      cluster.work('echo', (item) => item);
      const source = endless();
      for await (const n of cluster.selectParallelStream<number, number>(source, 'echo')) if (n > 500) break;
      expect(source.isClosed).toBe(true);
      await until(async () => expect(await keys('????????-????-*')).toEqual([]));
    });

    test('closing the cluster ends its runs in every mode, and refuses new ones', async () => {
      const closed = { code: 'RIVULET_CLUSTER_CLOSED' };
      const unread = cluster.selectParallelStream([1], 'nobody', { errorMode: 'best-effort' });
      const run = cluster.selectParallel([1], 'nobody', { errorMode: 'best-effort' }).catch((error) => error);
      await cluster.close();
      expect(await run).toMatchObject(closed);
      await expect(unread.next()).rejects.toMatchObject(closed);
      await expect(cluster.selectParallel([1], 'nobody')).rejects.toMatchObject(closed);
    });

    test('a caller exits by itself once it has closed its cluster', async () => {
      cluster.work('echo', (item) => item);
      expect(await once(startCaller(redis.url, name, 'echo'), 'exit')).toEqual([0, null]);
    });

    test("a killed caller's data expires, and then its tasks are aborted", async () => {
      const signals: AbortSignal[] = [];
      const caller = startCaller(redis.url, name, 'hold');
      cluster.work(
        'hold',
        (n: number, { signal }) => (n < 0 ? n : signals.push(signal) && untilAborted(signal)),
        {
          concurrency: 1,
          leaseMs: 1000,
        },
      );
      await until(async () => {
        const left = await keys('????????-????-*');
        expect(left.length).toBeGreaterThan(3);
        for (const key of left) expect(Number(await redis.command('PTTL', key))).toBeGreaterThan(0);
      });
      caller.kill('SIGKILL');
      await once(caller, 'exit');
      await redis.command('PEXPIRE', (await keys(':run:*'))[0]!, 1);
      await until(async () => expect(await keys('????????-????-*')).toEqual([]));
      expect(signals.map(({ aborted }) => aborted)).toEqual([true]);
    });

    test('chunks that expired in the queue are cleared by the next worker, without a word', async () => {
      const seen = warnings();
      const controller = new AbortController();
      const worker = cluster.work('hold', (_, { signal }) => untilAborted(signal), { concurrency: 1 });
      const run = cluster.selectParallel(range(10), 'hold', { signal: controller.signal });
      await until(async () => expect(await jobsAdded()).toBeGreaterThan(3));
      await worker.abort();
      controller.abort();
      await expect(run).rejects.toThrow();
      await redis.command('DEL', ...(await keys(':chunks:????????-????-*')));
      cluster.work('hold', (item) => item);
      expect(await cluster.selectParallel([1], 'hold')).toEqual([1]);
      await until(async () => expect(await keys('????????-????-*')).toEqual([]));
      expect(seen).toEqual([]);
    });
  });

  describe('the window', () => {
    test('holds back an endless source, and follows the fleet as it grows and shrinks', async () => {
      const source = endless();
      const controller = new AbortController();
      const hold = (_: number, { signal }) => untilAborted(signal);
      let window = () => 0;
      cluster.work('hold', hold, { concurrency: 5 });
      const run = cluster.forEachParallel(source, 'hold', {
        signal: controller.signal,
        observers: [(seen) => (window = () => seen.stats().concurrency)],
      });
      await until(() => expect(source.read).toBeGreaterThan(5));
      const alone = window();
      expect(alone).toBeLessThan(25);
      const second = cluster.work('hold', hold, { concurrency: 50 });
      await until(() => expect(source.read).toBeGreaterThan(55));
      expect(source.read).toBeLessThan(200);
      await second.abort();
      await until(() => expect(window()).toBe(alone));
      controller.abort();
      await expect(run).rejects.toThrow();
    });

    test('stops the source for a reader that stops, and keeps no read result in Redis', async () => {
      cluster.work('echo', (item) => item);
      const source = endless();
      let stats!: () => RunStats;
      let widest = 0;
      const watch = (run) => {
        stats = run.stats;
        run.on('limitChange', ({ to }) => (widest = Math.max(widest, to)));
      };
      const options = { bufferSize: 10, observers: [watch] };
      const stream = cluster.selectParallelStream(source, 'echo', options);
      await stream.next();
      await until(() => expect(stats().completed).toBe(source.read));
      expect(source.read).toBeLessThanOrEqual(widest + 11);
      await until(async () => expect(await redis.command('XLEN', (await keys(':results:*'))[0]!)).toBe('0'));
      await stream.return!();
    });
  });

  describe('chunks', () => {
    test('carry many tiny items each', async () => {
      cluster.work('echo', (item) => item);
      await cluster.forEachParallel(range(10_000), 'echo');
      expect(await jobsAdded()).toBeLessThan(2000);
    });

    test('carry one slow item each', async () => {
      cluster.work('wait', () => delay(25), { concurrency: 2 });
      await cluster.forEachParallel(range(24), 'wait');
      expect(await jobsAdded()).toBe(24);
    });

    test('carry one heavy item each', async () => {
      cluster.work('measure', (text: string) => text.length);
      await cluster.forEachParallel(Array(20).fill('x'.repeat(200_000)), 'measure');
      expect(await jobsAdded()).toBe(20);
    });
  });

  describe('with no worker', () => {
    test('a run warns, then fails in every mode, having queued nothing', async () => {
      const seen = warnings();
      const run = cluster.forEachParallel(endless(), 'typo', {
        maxWorkerWaitMs: 100,
        errorMode: 'best-effort',
      });
      await expect(run).rejects.toThrow(NoWorkerError);
      await expect(run).rejects.toThrow(`"typo" in the cluster "${name}"`);
      expect(seen).toEqual([expect.stringContaining('no worker offers the task "typo"')]);
      expect(await keys('')).toEqual([]);
    });

    test('a run goes on when one comes', async () => {
      const run = cluster.selectParallel([1, 2], 'late');
      await until(async () => expect(await keys(':run:*')).toHaveLength(1));
      cluster.work('late', (item) => item);
      expect(await run).toEqual([1, 2]);
    });

    test('a run fails when its last worker has left', async () => {
      warnings();
      const worker = cluster.work('hold', (_, { signal }) => {
        void worker.abort();
        return untilAborted(signal);
      });
      await expect(cluster.selectParallel([1], 'hold', { maxWorkerWaitMs: 400 })).rejects.toThrow(
        NoWorkerError,
      );
    });
  });
});
