import { AsyncLocalStorage } from 'node:async_hooks';
import { execFile } from 'node:child_process';
import { getEventListeners } from 'node:events';
import { promisify } from 'node:util';
import { ConcurrencyLimit, selectParallel, TokenBucket } from '@rivulet/core';
import { createQueue, OverflowError, QueueClosedError, WaitTimeoutError } from '@rivulet/queue';
import { type VirtualClock, virtualClock } from '@rivulet/testing';
import { afterEach, beforeEach, describe, expect, onTestFinished, test } from 'vitest';

let clock: VirtualClock;
beforeEach(() => {
  clock = virtualClock();
});
afterEach(() => clock.close());

const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
const untilAborted = (signal) =>
  new Promise((_, reject) => signal.addEventListener('abort', () => reject(new Error('interrupted'))));
/** What the promise settles with, and when. */
const fate = (promise) => promise.catch((error) => error).then((outcome) => [outcome, clock.elapsedMs]);
const fixedRetry = (ms) => ({ retries: 1, backoff: () => ms });

/** A queue whose jobs take 10 ms, and the order in which they started. */
function slowQueue(options = {}) {
  const starts = [];
  const task = async (item) => {
    starts.push(item);
    await sleep(10);
    if (item === 'bad') throw new Error('bad job');
    return item;
  };
  return { starts, queue: createQueue(task, { concurrency: 1, ...options }) };
}

function catchWarnings() {
  const messages = [];
  const others = process.listeners('warning');
  process.removeAllListeners('warning').on('warning', (warning) => messages.push(warning.message));
  onTestFinished(() => {
    process.removeAllListeners('warning');
    for (const listener of others) process.on('warning', listener);
  });
  return messages;
}

describe('results and failures', () => {
  test('a failed job fails only itself, and run leaves the error to its caller', async () => {
    const warnings = catchWarnings();
    const { queue } = slowQueue();
    const all = await clock.run(Promise.allSettled(['a', 'bad', undefined].map((item) => queue.run(item))));
    expect(all).toMatchObject([{ value: 'a' }, { reason: { message: 'bad job' } }, { status: 'fulfilled' }]);
    expect(queue.stats()).toMatchObject({ name: 'queue', completed: 2, failed: 1, queued: 0 });
    expect(warnings).toEqual([]);
  });

  test.each([true, false])(
    'an enqueued job that fails or expires is reported once (onError: %s)',
    async (hasHook) => {
      const warnings = catchWarnings();
      const heard = [];
      const { queue } = slowQueue({
        onError: hasHook ? ({ index, attempt }) => heard.push([index, attempt]) : undefined,
      });
      await queue.enqueue('bad');
      await queue.enqueue('late', { maxWaitMs: 5 });
      await clock.advance(20);
      expect(heard).toEqual(
        hasHook
          ? [
              [1, 0],
              [0, 1],
            ]
          : [],
      );
      expect(warnings).toEqual(
        hasHook
          ? []
          : [
              'Job 1 of "queue" failed: The job did not start within 5 ms',
              'Job 0 of "queue" failed: bad job',
            ],
      );
    },
  );

  test('a task that throws at once still gives enqueue an id', async () => {
    const queue = createQueue(() => JSON.parse('{'), { onError() {} });
    const { id, result } = await queue.enqueue('a');
    expect(id).toBe(0);
    await expect(result).rejects.toThrow(SyntaxError);
  });

  test('timeouts, retries and breakers are those of core', async () => {
    const queue = createQueue((_, { attempt, signal }) => (attempt === 1 ? untilAborted(signal) : attempt), {
      timeoutMs: 50,
      retry: fixedRetry(10),
    });
    expect(await clock.run(fate(queue.run('a')))).toEqual([2, 60]);
    const guarded = slowQueue({ circuitBreaker: { failureThreshold: 1 } }).queue;
    const [, [error]] = await clock.run(Promise.all([fate(guarded.run('bad')), fate(guarded.run('a'))]));
    expect(error.code).toBe('RIVULET_CIRCUIT_OPEN');
  });

  test('a long backlog of synchronous jobs does not grow the stack', async () => {
    const queue = createQueue((n) => n, { capacity: 10 });
    queue.pause();
    const results = Array.from({ length: 30_000 }, (_, n) => queue.run(n));
    queue.resume();
    expect((await clock.run(Promise.all(results))).at(-1)).toBe(29_999);
  });

  test.each([
    [{ capacity: 0 }, /capacity must be/],
    [{ whenFull: 'drop' }, /whenFull must be one of/],
    [{ lanes: [] }, /one lane or more/],
    [{ lanes: ['a', { name: 'a' }] }, /"a" twice/],
    [{ lanes: [{ name: 'a', depth: 1 }] }, /Unknown option "lanes\[0\].depth"/],
    [{ lanes: ['a'], defaultLane: 'b' }, /defaultLane must be one of 'a'/],
    [{ errorMode: 'collect' }, /fails only itself/],
    [{ capasity: 1 }, /Did you mean "capacity"/],
  ])('%j is refused', (options, message) => {
    expect(() => createQueue(() => {}, options)).toThrow(message);
  });

  test('a wrong job option, or a key that throws, rejects the call', async () => {
    const { queue } = slowQueue({ perKey: { key: (item) => item.id } });
    await expect(queue.run({}, { lane: 'high' })).rejects.toThrow(/lane must be one of 'default'/);
    await expect(queue.enqueue({}, { maxWaitMs: -1 })).rejects.toThrow(RangeError);
    await expect(queue.enqueue(null)).rejects.toThrow(TypeError);
    await queue.close();
  });
});

describe('capacity', () => {
  test('enqueue waits for room, in order', async () => {
    const { queue } = slowQueue({ capacity: 2 });
    const accepted = [...'abcde'].map((item) => queue.enqueue(item).then(() => clock.elapsedMs));
    expect(queue.stats()).toMatchObject({ active: 1, queued: 2, blocked: 2 });
    expect(await clock.run(Promise.all(accepted))).toEqual([0, 0, 0, 10, 20]);
  });

  test.each([
    [undefined, 1024],
    [Infinity, 2000],
  ])('a capacity of %s lets %i of 2000 wait', (capacity, queued) => {
    const { queue } = slowQueue({ capacity });
    queue.pause();
    for (let n = 0; n < 2000; n++) queue.run(n);
    expect(queue.stats()).toMatchObject({ queued, blocked: 2000 - queued });
  });

  test('a full lane refuses its own jobs only', async () => {
    const { queue } = slowQueue({ whenFull: 'fail', lanes: ['high', { name: 'low', capacity: 1 }] });
    queue.run('a');
    queue.run('b');
    await expect(queue.run('c')).rejects.toThrow(OverflowError);
    await expect(queue.enqueue('c')).rejects.toThrow('Lane "low" of "queue" is full');
    await queue.enqueue('d', { lane: 'high' });
    expect(queue.stats()).toMatchObject({ overflowed: 2, lanes: { high: 1, low: 1 } });
  });

  test('a long burst is not refused while slots are free', async () => {
    clock.close();
    const task = async () => {
      for (const until = performance.now() + 1; performance.now() < until; );
    };
    const queue = createQueue(task, { concurrency: 50, capacity: 1, whenFull: 'fail' });
    await Promise.all(Array.from({ length: 50 }, (_, n) => queue.run(n)));
    expect(queue.stats().completed).toBe(50);
  });

  test('jobs that wait for a token count against the capacity', () => {
    const { queue } = slowQueue({
      concurrency: Infinity,
      capacity: 2,
      rateLimit: { tokensPerSecond: 1, burst: 1 },
    });
    for (const item of 'abcde') queue.run(item);
    expect(queue.stats()).toMatchObject({ active: 1, queued: 2, blocked: 2 });
  });

  test('keys that keep failing cannot pile up retries without bound', async () => {
    const queue = createQueue(() => Promise.reject(new Error('down')), {
      concurrency: 1,
      capacity: 5,
      bufferSize: 3,
      retry: fixedRetry(1000),
      perKey: { key: (n) => n },
    });
    for (let n = 0; n < 50; n++) queue.run(n).catch(() => {});
    await clock.advance(10);
    expect(queue.stats()).toMatchObject({ queued: 8, blocked: 42 });
    await clock.run(queue.close());
    expect(queue.stats().failed).toBe(50);
  });
});

test.each([
  {},
  { rateLimit: { tokensPerSecond: 10, burst: 1 } },
  { perKey: { key: () => 1 }, timeoutGraceMs: 0 },
  { concurrency: 'auto' },
])("tasks, hooks and wrappers run in the submitter's context, with %j", async (options) => {
  const storage = new AsyncLocalStorage();
  const seen = [];
  const note = ({ item }) => void seen.push([item, storage.getStore()]);
  const task = (item, { attempt }) => {
    note({ item });
    return attempt === 1 ? new Promise(() => {}) : sleep(1);
  };
  const observer = (run) => run.wrap((inner) => (item, context) => note({ item }) ?? inner(item, context));
  const queue = storage.run('creator', () =>
    createQueue(task, {
      concurrency: 2,
      capacity: 1,
      timeoutMs: 5,
      retry: fixedRetry(1),
      observers: [observer],
      onStart: note,
      onRetry: note,
      onComplete: note,
      ...options,
    }),
  );
  const results = [...'abcd'].map((item) => storage.run(item, () => queue.run(item)));
  await clock.run(Promise.all([...results, queue.run(undefined)]));
  expect(seen).toHaveLength(35);
  expect(seen.filter(([item, store]) => item !== store)).toEqual([]);
});

describe('cancelling', () => {
  describe.each([
    ['a slot', {}],
    ['room', { capacity: 1 }],
    ['its key', { concurrency: 9, perKey: { key: () => 1 } }],
    ['a token', { concurrency: 9, rateLimit: { tokensPerSecond: 1, burst: 1 } }],
    ['a shared limit', { concurrency: new ConcurrencyLimit(1) }],
  ])('a job that waits for %s', (_, options) => {
    test.each([false, true])('rejects at once, by signal or maxWaitMs (paused: %s)', async (isPaused) => {
      const { queue, starts } = slowQueue(options);
      const controller = new AbortController();
      queue.run('a');
      queue.run('b');
      const fates = [
        fate(queue.run('c', { signal: controller.signal })),
        fate(queue.run('d', { maxWaitMs: 7 })),
      ];
      queue.run('e');
      if (isPaused) queue.pause();
      setTimeout(() => controller.abort('no'), 3);
      expect(await clock.run(Promise.all(fates))).toEqual([
        ['no', 3],
        [expect.any(WaitTimeoutError), 7],
      ]);
      await clock.run(queue.close());
      expect(starts).toEqual(['a', 'b', 'e']);
      expect(queue.stats()).toMatchObject({ cancelled: 2, queued: 0 });
    });
  });

  test('a job that waits for a retry rejects at once, but is past maxWaitMs', async () => {
    const { queue, starts } = slowQueue({ retry: fixedRetry(1000), maxWaitMs: 5 });
    const controller = new AbortController();
    setTimeout(() => controller.abort('no'), 50);
    expect(await clock.run(fate(queue.run('bad', { signal: controller.signal })))).toEqual(['no', 50]);
    expect(await clock.run(fate(queue.run('a')))).toEqual(['a', 60]);
    expect(starts).toEqual(['bad', 'a']);
  });

  test('a running job is aborted and not retried, and one that finishes anyway gives its result', async () => {
    const queue = createQueue(
      (obeys, { signal }) => (obeys ? untilAborted(signal) : sleep(10).then(() => 'done')),
      { retry: 3 },
    );
    const controller = new AbortController();
    const fates = [true, false].map((obeys) => fate(queue.run(obeys, { signal: controller.signal })));
    controller.abort('no');
    expect(await clock.run(Promise.all(fates))).toEqual([
      ['no', 0],
      ['done', 10],
    ]);
    expect(queue.stats().retries).toBe(0);
  });

  test('one signal serves many jobs with one listener, and none starts after it', async () => {
    const { queue, starts } = slowQueue({ capacity: 5, perKey: { key: (n) => n % 3 } });
    const controller = new AbortController();
    const { signal } = controller;
    const all = Promise.allSettled(Array.from({ length: 50 }, (_, n) => queue.run(n, { signal })));
    expect(getEventListeners(signal, 'abort')).toHaveLength(1);
    controller.abort('no');
    await expect(queue.enqueue(50, { signal })).rejects.toBe('no');
    await clock.run(all);
    expect(starts).toEqual([0]);
    expect(getEventListeners(signal, 'abort')).toHaveLength(0);
  });

  test('one timer serves every maxWaitMs', async () => {
    const { queue } = slowQueue();
    queue.pause();
    const waits = Array.from({ length: 100 }, (_, n) => 1 + ((n * 37) % 61));
    const fates = waits.map((maxWaitMs) => fate(queue.run('a', { maxWaitMs })));
    expect(clock.pendingTimers).toBe(1);
    expect((await clock.run(Promise.all(fates))).map(([, at]) => at)).toEqual(waits);
  });
});

describe('lanes and keys', () => {
  async function order(options, items, laneOf = (item) => item[0]) {
    const { queue, starts } = slowQueue(options);
    queue.pause();
    for (const item of items.split(' ')) queue.run(item, { lane: options.lanes && laneOf(item) });
    await clock.run(queue.close());
    return starts.join(' ');
  }

  test('higher lanes go first', async () => {
    expect(await order({ lanes: ['h', 'm', 'l'] }, 'l1 m1 h1 l2 h2')).toBe('h1 h2 m1 l1 l2');
  });

  test('maxSkips keeps every low lane from starving', async () => {
    expect(await order({ lanes: ['h', { name: 'l', maxSkips: 2 }] }, 'l l h h h h h')).toBe('h h l h h l h');
    const lanes = ['h', { name: 'm', maxSkips: 1 }, { name: 'l', maxSkips: 1 }];
    expect(await order({ lanes }, 'h h h m m m l l l')).toMatch(/^h m l/);
  });

  test('a job with no lane goes to defaultLane', () => {
    const { queue } = slowQueue({ lanes: ['h', 'm', 'l'], defaultLane: 'm' });
    queue.pause();
    queue.run('a');
    expect(queue.stats().lanes).toEqual({ h: 0, m: 1, l: 0 });
  });

  test('keys take turns', async () => {
    expect(await order({ perKey: { key: (item) => item[0] } }, 'a1 a2 a3 b1 b2 c1')).toBe(
      'a1 b1 c1 a2 b2 a3',
    );
  });

  test("a key's order holds across lanes", async () => {
    expect(await order({ lanes: ['h', 'l'], perKey: { key: (item) => item[1] } }, 'la ha hb')).toBe(
      'hb la ha',
    );
  });

  test('a key that waits for its own rate limit holds no slot', async () => {
    const perKey = { key: (item) => item[0], rateLimit: { tokensPerSecond: 1, burst: 1 } };
    const { queue } = slowQueue({ perKey });
    queue.run('a1');
    queue.run('a2');
    await clock.advance(20);
    const from = clock.elapsedMs;
    expect(await clock.run(fate(queue.run('b1')))).toEqual(['b1', from + 10]);
  });
});

describe('a job that submits to its own queue', () => {
  test.each([
    ['one slot', () => ({ concurrency: 1 })],
    ['two slots and keys', () => ({ concurrency: 2, perKey: { key: (path) => path } })],
    ['a shared limit', () => ({ concurrency: new ConcurrencyLimit(2) })],
    ['an adaptive limit', () => ({ concurrency: { min: 1, max: 2, initial: 1 } })],
  ])('lends its slot, even when the queue is full and closing: %s', async (name, options) => {
    let working = 0;
    let peak = 0;
    const queue = createQueue(
      async (path, { signal }) => {
        peak = Math.max(peak, ++working);
        await sleep(1);
        working--;
        if (path.length === 4) return 1;
        const counts = await Promise.all([...'xyz'].map((step) => queue.run(path + step, { signal })));
        return counts.reduce((a, b) => a + b);
      },
      { capacity: 1, ...options() },
    );
    const results = Promise.all([...'abc'].map((root) => queue.run(root)));
    await clock.run(queue.close());
    expect(await results).toEqual([27, 27, 27]);
    expect(peak).toBeLessThanOrEqual(name === 'one slot' ? 1 : 2);
  });

  test('goes on when a shared limit is lowered under it', async () => {
    const concurrency = new ConcurrencyLimit(3);
    const others = selectParallel([1, 2], () => sleep(5), { concurrency });
    const task = (n, { signal }) => (n === 0 ? 'done' : sleep(10).then(() => queue.run(0, { signal })));
    const queue = createQueue(task, { concurrency });
    const results = [1, 2, 3, 4].map((n) => queue.run(n));
    concurrency.limit = 1;
    await clock.run(others);
    expect(await clock.run(Promise.all(results))).toEqual(Array(4).fill('done'));
  });

  test('never waits for room to enqueue', async () => {
    const queue = createQueue(
      async (n, { signal }) => {
        if (n > 0) for (const _ of 'abc') await queue.enqueue(n - 1, { signal });
      },
      { concurrency: 1, capacity: 1 },
    );
    queue.run(2);
    await clock.run(queue.idle());
    expect(queue.stats().completed).toBe(13);
  });

  test('is refused a job of its own key, rather than left to hang', async () => {
    const queue = createQueue((item, { signal }) => queue.run(item, { signal }), {
      perKey: { key: (item) => item },
    });
    await expect(queue.run('a')).rejects.toThrow(/its own key/);
  });

  test('lends a shared slot to a run that it starts, as any task does', async () => {
    const concurrency = new ConcurrencyLimit(1);
    const queue = createQueue(
      (items, { signal }) => selectParallel(items, (n) => -n, { concurrency, signal }),
      { concurrency },
    );
    expect(await clock.run(queue.run([1, 2]))).toEqual([-1, -2]);
  });
});

describe('control', () => {
  test('a pause holds jobs that wait for a token, leaves the bucket to others, and keeps the order', async () => {
    const rateLimit = new TokenBucket({ tokensPerSecond: 10, burst: 1 });
    const { queue, starts } = slowQueue({ concurrency: 3, rateLimit });
    for (const item of 'abcde') queue.run(item);
    queue.pause();
    expect(await clock.run(fate(selectParallel([1], (n) => n, { rateLimit })))).toEqual([[1], 100]);
    await clock.advance(1000);
    expect([queue.isPaused, ...starts]).toEqual([true, 'a']);
    queue.resume();
    await clock.run(queue.idle());
    expect(starts.join('')).toBe('abcde');
  });

  test('raising concurrency starts jobs at once, and lowering it waits for them', async () => {
    const changes = [];
    const { queue } = slowQueue({
      observers: [(run) => run.on('limitChange', ({ to }) => changes.push(to))],
    });
    for (const item of 'abcdef') queue.run(item);
    queue.concurrency = 3;
    queue.concurrency = 2;
    expect(queue.stats()).toMatchObject({ active: 3, concurrency: 2 });
    await clock.advance(10);
    expect(queue.stats().active).toBe(2);
    expect(changes).toEqual([3, 2]);
    expect(() => Object.assign(queue, { concurrency: 0 })).toThrow(RangeError);
    const shared = slowQueue({ concurrency: new ConcurrencyLimit(1) }).queue;
    expect(() => Object.assign(shared, { concurrency: 2 })).toThrow(/shared limit/);
  });

  test('close drains a paused queue, blocked submitters too, and then refuses jobs', async () => {
    const endings = [];
    const { queue, starts } = slowQueue({ capacity: 1, onDrain: (_, { status }) => endings.push(status) });
    queue.pause();
    for (const item of 'abc') queue.run(item);
    const closed = queue[Symbol.asyncDispose]();
    await expect(queue.run('d')).rejects.toThrow(QueueClosedError);
    await clock.run(Promise.all([closed, queue.close()]));
    expect([...starts, ...endings]).toEqual(['a', 'b', 'c', 'completed']);
    expect(await queue.abort()).toEqual([]);
  });

  test('abort settles every job, within stopGraceMs, and says which were left undone', async () => {
    const tasks = {
      obeys: untilAborted,
      hangs: () => new Promise(() => {}),
      finishes: () => sleep(5).then(() => 'done'),
    };
    const queue = createQueue((item, { signal }) => tasks[item](signal), {
      concurrency: 3,
      capacity: 1,
      stopGraceMs: 100,
    });
    const fates = ['obeys', 'hangs', 'finishes', 'waits', 'blocked'].map((item) => fate(queue.run(item)));
    const closed = queue.close();
    const undone = await clock.run(queue.abort('no'));
    expect(await Promise.all(fates)).toEqual([
      ['no', 0],
      ['no', 100],
      ['done', 5],
      ['no', 0],
      ['no', 0],
    ]);
    expect(undone.map(({ item, started }) => `${item} ${started}`)).toEqual([
      'obeys true',
      'hangs true',
      'waits false',
      'blocked false',
    ]);
    await Promise.all([closed, queue.idle()]);
    await expect(queue.run('late')).rejects.toMatchObject({ code: 'RIVULET_QUEUE_CLOSED', cause: 'no' });
  });

  test("the queue's signal, and a hook's stop, abort it", async () => {
    const controller = new AbortController();
    const { queue } = slowQueue({ signal: controller.signal });
    queue.pause();
    const waiting = queue.run('a');
    controller.abort('no');
    await expect(waiting).rejects.toBe('no');
    await expect(slowQueue({ signal: controller.signal }).queue.run('a')).rejects.toThrow(QueueClosedError);
    const stopped = slowQueue({ onError: ({ stop }) => stop() }).queue;
    const fates = await clock.run(Promise.all(['bad', 'a'].map((item) => fate(stopped.run(item)))));
    expect(fates.map(([error]) => error.message)).toEqual(['bad job', 'bad job']);
  });
});

describe('over a long life', () => {
  test('a queue holds the process while it has work, and not when it is idle', async () => {
    clock.close();
    const script = `
      import { createQueue } from '@rivulet/queue';
      const queue = createQueue(async (n) => n, {
        signal: new AbortController().signal, timeoutMs: 1e6, maxWaitMs: 1e6, onProgress() {},
        rateLimit: { tokensPerSecond: 50, burst: 1 }, circuitBreaker: {}, perKey: { key: (n) => n },
      });
      createQueue(() => {}, { signal: new AbortController().signal });
      console.log(await queue.run(1), await queue.run(2));
      const paused = createQueue(() => {});
      paused.pause();
      console.log(await paused.run(3, { maxWaitMs: 20 }).catch((error) => error.name));`;
    const options = { cwd: import.meta.dirname, timeout: 15_000, env: { NO_COLOR: '1' } };
    const { stdout } = await promisify(execFile)(
      process.execPath,
      ['--input-type=module', '-e', script],
      options,
    );
    expect(stdout).toBe('1 2\nWaitTimeoutError\n');
  });

  test('an idle queue keeps no item or result, and only its latest keys', async () => {
    clock.close();
    const queue = createQueue(async () => ({}), { perKey: { key: (item) => item.key }, maxWaitMs: 1e6 });
    const refs = { items: [], results: [], keys: [] };
    const submit = async (item) => {
      refs.items.push(new WeakRef(item));
      refs.keys.push(new WeakRef(item.key));
      refs.results.push(new WeakRef(await queue.run(item)));
    };
    await Promise.all(Array.from({ length: 5000 }, () => submit({ key: {} })));
    await sleep(1);
    gc();
    const alive = (list) => list.filter((ref) => ref.deref()).length;
    expect(alive(refs.items) + alive(refs.results)).toBe(0);
    expect(alive(refs.keys)).toBeLessThanOrEqual(1024);
    await queue.close();
  });
});

test('the advice for an unknown option names only options that a queue takes', () => {
  for (const typed of ['zzz', 'orderd', 'errorMod']) {
    const create = () => createQueue(() => {}, { [typed]: 1 } as never);
    expect(create).toThrow(`Unknown option "${typed}"`);
    expect(create).not.toThrow(/\b(errorMode|maxFailures|ordered|total)\b/);
  }
});
