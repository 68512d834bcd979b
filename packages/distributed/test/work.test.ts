import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { setTimeout as delay } from 'node:timers/promises';
import { createCluster } from '@rivulet/distributed';
import { Queue } from 'bullmq';
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, it, vi } from 'vitest';
import { hasRedis, type RedisServer, startRedis } from '../../tooling/src/servers/redis.js';
import { startTcpProxy } from '../../tooling/src/servers/tcp-proxy.js';

const until = (check: () => unknown) => vi.waitUntil(check, { timeout: 15_000, interval: 5 });
const range = (length: number) => Array.from({ length }, (_, index) => index);

function latch() {
  let open!: () => void;
  const opened = new Promise<void>((resolve) => {
    open = resolve;
  });
  return { open, opened };
}

describe.skipIf(!hasRedis())('cluster.work', () => {
  let redis: RedisServer;
  let name: string;
  let cluster: ReturnType<typeof createCluster>;
  let warnings: string[];
  const noteWarning = (warning: Error) => warnings.push(warning.message);
  const base = () => `rivulet:v1:{${name}:task:job}`;
  const openQueue = () =>
    new Queue('chunks', { prefix: base(), connection: { host: '127.0.0.1', port: redis.port } });

  beforeAll(async () => {
    redis = await startRedis();
  });
  afterAll(() => redis.close());
  beforeEach(() => {
    name = randomUUID();
    cluster = createCluster({ redis: redis.url, name });
    warnings = [];
    process.on('warning', noteWarning);
  });
  afterEach(async () => {
    process.off('warning', noteWarning);
    await cluster.close();
  });

  it("refuses wrong options, and says which are the caller's", () => {
    const work = (options: object) => () => cluster.work('job', () => {}, options);
    expect(work({ errorMode: 'collect' })).toThrow(/given to the caller/);
    expect(work({ leaseMs: 0 })).toThrow(/leaseMs/);
    expect(work({ concurency: 1 })).toThrow(/Did you mean "concurrency"/);
    expect(() => cluster.work('', () => {})).toThrow(/taskName/);
  });

  it('keeps one concurrency for all callers, and retries and times out on the worker', async () => {
    let active = 0;
    let most = 0;
    cluster.work(
      'job',
      async (item: number, { attempt, signal }) => {
        most = Math.max(most, ++active);
        await (item === 3 && attempt === 1 ? once(signal, 'abort') : delay(1));
        active--;
        return item === 3 ? attempt : 0;
      },
      { concurrency: 3, timeoutMs: 300, timeoutGraceMs: 1000, retry: { retries: 1, baseDelayMs: 1 } },
    );
    const runs = await Promise.all([1, 2].map(() => cluster.selectParallel(range(30), 'job')));
    expect(runs.map((results) => results[3])).toEqual([2, 2]);
    expect(most).toBe(3);
  });

  it("shows tasks and hooks the index in the caller's source, even after a key that throws", async () => {
    const hooked: boolean[] = [];
    const key = (item: number) => {
      if (item === 2) throw new Error('no key');
      return item % 3;
    };
    cluster.work('job', (_: number, { index }) => index, {
      perKey: { key },
      onStart: ({ item, index }) => hooked.push(item === index),
    });
    const expected = range(200).filter((item) => item !== 2);
    for (const _ of [1, 2])
      expect(await cluster.selectParallel(range(200), 'job', { errorMode: 'best-effort' })).toEqual(expected);
    expect(new Set(hooked)).toEqual(new Set([true]));
  });

  it('fails only the item whose result cannot be sent', async () => {
    cluster.work('job', (item: number) => (item === 700 ? () => {} : item));
    const errors: unknown[] = [];
    const results = await cluster.selectParallel(range(1000), 'job', {
      errorMode: 'best-effort',
      onError: ({ error }) => errors.push(error),
    });
    expect(results).toEqual(range(1000).filter((item) => item !== 700));
    expect(errors).toMatchObject([{ code: 'RIVULET_SERIALIZATION' }]);
  });

  it('sends results without waiting for a slow item of the same chunk', async () => {
    const slow = latch();
    cluster.work('job', (item: number) => (item === 2500 ? slow.opened : item));
    let answers = 0;
    await cluster.forEachParallel(range(3000), 'job', {
      onComplete: () => ++answers === 2999 && slow.open(),
    });
    expect(answers).toBe(3000);
  });

  it('takes no more slow items than it has slots, so a later worker gets the rest', async () => {
    const first = latch();
    let started = 0;
    cluster.work('job', () => ++started && first.opened.then(() => 'first'), { concurrency: 2 });
    let answers = 0;
    const results = cluster.selectParallel(range(10), 'job', {
      onComplete: () => ++answers === 8 && first.open(),
    });
    await until(() => started === 2);
    cluster.work('job', () => 'second');
    expect((await results).filter((by) => by === 'first')).toHaveLength(2);
  });

  it('keeps an item through a task that outlasts its lease, even while closing', async () => {
    const starts: string[] = [];
    const slow = cluster.work('job', () => starts.push('slow') && delay(1500, 'slow'), { leaseMs: 600 });
    const results = cluster.selectParallel([1], 'job');
    await until(() => starts.length === 1);
    cluster.work('job', () => starts.push('other'), { leaseMs: 600 });
    await slow.close();
    expect(await results).toEqual(['slow']);
    expect(starts).toEqual(['slow']);
  });

  it("aborts a cancelled run's tasks, drops its queued items, and serves the next run", async () => {
    const signals: AbortSignal[] = [];
    cluster.work(
      'job',
      (item, { signal }) => item === 'next' || (signals.push(signal) && once(signal, 'abort')),
      {
        concurrency: 2,
      },
    );
    const controller = new AbortController();
    const results = cluster.selectParallel(range(100), 'job', { signal: controller.signal });
    await until(() => signals.length === 2);
    controller.abort(new Error('enough'));
    await expect(results).rejects.toThrow('enough');
    expect(await cluster.selectParallel(['next'], 'job')).toEqual([true]);
    expect(signals.map(({ aborted }) => aborted)).toEqual([true, true]);
  });

  it("aborts a dead caller's tasks, and clears away its expired jobs", async () => {
    await using queue = Object.assign(openQueue(), { [Symbol.asyncDispose]: () => queue.close() });
    const chunk = { v: 1, run: 'dead', indexes: [0], items: '[1]' };
    await redis.command('SET', `${base()}:run:dead`, 0);
    await queue.add('chunk', chunk, { jobId: 'expired' });
    await redis.command('DEL', `${base()}:chunks:expired`);
    await queue.add('chunk', chunk, { removeOnComplete: true });
    let signal: AbortSignal | undefined;
    const task = (_: unknown, context: { signal: AbortSignal }) => {
      signal = context.signal;
      return once(signal, 'abort');
    };
    const worker = cluster.work('job', task, { leaseMs: 600 });
    await until(() => signal);
    await redis.command('DEL', `${base()}:run:dead`);
    await until(() => signal!.aborted);
    await worker.close();
    expect(Object.values(await queue.getJobCounts()).filter(Boolean)).toEqual([]);
    expect(await redis.command('EXISTS', `${base()}:results:dead`, `${base()}:chunks:expired`)).toBe('0');
  });

  it('leaves a job of an unknown format for a newer worker, and goes on', async () => {
    await using queue = Object.assign(openQueue(), { [Symbol.asyncDispose]: () => queue.close() });
    const job = await queue.add(
      'chunk',
      { v: 2, payload: 'new' },
      { removeOnComplete: true, removeOnFail: true },
    );
    const worker = cluster.work('job', (item) => item);
    expect(await cluster.selectParallel([1], 'job')).toEqual([1]);
    await worker.close();
    expect(await job.getState()).toBe('delayed');
    expect(warnings).toEqual([expect.stringContaining('left for a newer worker')]);
  });

  it.for(['abort', 'signal', 'hook'])('hands its items back, unfailed, when stopped by %s', async (way) => {
    const controller = new AbortController();
    const stops: (() => void)[] = [];
    // So long a lease that only handing back can end the test.
    const worker = cluster.work('job', (_, { signal }) => delay(60_000, 'first', { signal }), {
      leaseMs: 600_000,
      signal: controller.signal,
      onStart: ({ stop }) => stops.push(stop),
    });
    const results = cluster.selectParallel([1, 2], 'job');
    await until(() => stops.length === 2);
    if (way === 'abort') await worker.abort();
    else if (way === 'signal') controller.abort();
    else stops[0]!();
    await worker.close();
    cluster.work('job', () => 'second');
    expect(await results).toEqual(['second', 'second']);
  });

  it('takes no more items once an observer has stopped its run', async () => {
    cluster.work('job', () => 'first', { observers: [(run) => run.on('complete', ({ stop }) => stop())] });
    await cluster.selectParallel([1], 'job');
    await until(() => warnings.length > 0);
    cluster.work('job', () => 'second');
    expect(new Set(await cluster.selectParallel(range(50), 'job'))).toEqual(new Set(['second']));
  });

  it('leaves no long timer behind on close, though its check for stalled jobs has failed', async () => {
    // Of the wrong type, so that the check fails after it has left its mark.
    await redis.command('SET', `${base()}:chunks:stalled`, 0);
    using timers = vi.spyOn(globalThis, 'setTimeout');
    cluster.work('job', (item) => item, { leaseMs: 600_000 });
    await until(async () => (await redis.command('EXISTS', `${base()}:chunks:stalled-check`)) === '1');
    await cluster.selectParallel([1], 'job');
    await cluster.close();
    const left = () =>
      timers.mock.calls.filter(([, ms = 0], at) => {
        const timer = timers.mock.results[at]!.value;
        return ms > 2000 && timer.hasRef() && !timer._destroyed;
      });
    // ioredis clears its socket timeout once the socket has closed. The wait is well short of BullMQ's 5 s sleep.
    await expect.poll(left, { timeout: 1500 }).toEqual([]);
  });

  it('loses no item while workers come and go', async () => {
    const done: number[] = [];
    const task = (item: number) => delay(1).then(() => done.push(item));
    const run = cluster.forEachParallel(range(1500), 'job');
    while (done.length < 1500) {
      await using _ = cluster.work('job', task, { leaseMs: 600_000 });
      await delay(20);
    }
    await run;
    expect(done.sort((a, b) => a - b)).toEqual(range(1500));
  });

  it('keeps its results through an outage, warns once, and does not redo them', async () => {
    await using proxy = await startTcpProxy(redis.port);
    await using remote = createCluster({ redis: `redis://127.0.0.1:${proxy.port}`, name, maxOutageMs: 50 });
    const finish = latch();
    let starts = 0;
    remote.work('job', () => ++starts && finish.opened.then(() => starts));
    const results = cluster.selectParallel([1], 'job');
    await until(() => starts === 1);
    proxy.cut();
    finish.open();
    await until(() => warnings.length > 0);
    await delay(300);
    proxy.restore();
    expect(await results).toEqual([1]);
    expect(warnings).toEqual([expect.stringContaining('cannot use Redis')]);
  });

  it.for([{ persistent: false }, { persistent: true }])(
    'starts before Redis does, and goes on through a restart and a script flush (%o)',
    async (recipe) => {
      await using own = await startRedis(recipe);
      await own.stop();
      await using fleet = createCluster({ redis: own.url, name });
      let started = 0;
      const restarted = latch();
      const task = async (item: number) => {
        if (++started > 50) await restarted.opened;
        if (item === 150) await own.command('SCRIPT', 'FLUSH');
        return item;
      };
      fleet.work('job', task, { leaseMs: 900 });
      await own.restart();
      const results = fleet.selectParallel(range(1000), 'job');
      await until(() => started > 50);
      await own.restart();
      restarted.open();
      expect(await results).toEqual(range(1000));
    },
  );
});
