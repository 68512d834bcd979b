import { pipeline } from '@rivulet/pipeline';
import { virtualClock } from '@rivulet/testing';
import fc from 'fast-check';
import { describe, expect, onTestFinished, test } from 'vitest';
import { memoryStore, sorted, start, upTo } from './fixtures.js';

const modes = [
  ['position', { fingerprint: 'v1' }],
  ['id', { id: String }],
];
const wait = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
const fail = () => {
  throw new Error('failed');
};

describe.each(modes)('by %s', (_, mode) => {
  test('each start is handed exactly the items that have not yet succeeded', async () => {
    const failures = fc.array(fc.uniqueArray(fc.nat(39), { maxLength: 40, size: 'max' }), { maxLength: 5 });
    await fc.assert(
      fc.asyncProperty(failures, async (starts) => {
        const checkpoint = { store: memoryStore(), ...mode };
        let left = upTo(40);
        for (const failing of [...starts, [], []]) {
          expect(await start(upTo(40), checkpoint, (item) => failing.includes(item))).toEqual(left);
          left = left.filter((item) => failing.includes(item));
        }
      }),
      { seed: 1, numRuns: 40 },
    );
  });

  test('an item is redone if any part of its fan-out was in a failed batch', async () => {
    const checkpoint = { store: memoryStore(), ...mode };
    const lost = new Set();
    await pipeline(upTo(30), { checkpoint })
      .where((item) => item % 5 !== 0)
      .selectMany((item) => upTo(item % 4).map(() => item))
      .batch(4)
      .forEach(
        (items, { index }) => {
          if (index % 3 !== 1) return;
          for (const item of items) lost.add(item);
          fail();
        },
        { errorMode: 'best-effort' },
      );
    expect(lost.size).toBeGreaterThan(5);
    expect(await start(upTo(30), checkpoint)).toEqual(sorted([...lost]));
  });

  test('an item is done when its lane has handled it, or no lane wants it', async () => {
    const checkpoint = { store: memoryStore(), ...mode };
    const failing = (bad) => ({ task: (item) => (item === bad ? fail() : item), errorMode: 'best-effort' });
    await pipeline(upTo(9), { checkpoint })
      .cases({ first: (item) => item % 3 === 0, second: (item) => item % 3 === 1 })
      .forEachCase({ first: failing(3), second: failing(7) });
    expect(await start(upTo(9), checkpoint)).toEqual([3, 7]);
  });

  test('a dead-lettered item is done, unless the handler threw', async () => {
    const checkpoint = { store: memoryStore(), ...mode };
    const onDeadLetter = ({ item }) => item === 3 && fail();
    const job = pipeline(upTo(4), { checkpoint, onDeadLetter }).forEach((item) => item % 2 && fail(), {
      concurrency: 1,
    });
    await expect(job).rejects.toThrow('failed');
    expect(await start(upTo(4), checkpoint)).toEqual([3]);
  });

  test.each([
    ['a fail-fast stage', { errorMode: 'fail-fast' }],
    [
      'an outage that outlasts the breaker',
      { circuitBreaker: { failureThreshold: 1, whenOpen: 'wait', maxWaitMs: 1 }, retry: { baseDelayMs: 0 } },
    ],
  ])('the items that %s stopped at are redone, even with a dead-letter handler', async (_, options) => {
    const checkpoint = { store: memoryStore(), ...mode };
    const letters = [];
    const job = pipeline(upTo(4), { checkpoint, onDeadLetter: (letter) => letters.push(letter) }).forEach(
      (item) => item >= 2 && fail(),
      { concurrency: 1, ...options },
    );
    await expect(job).rejects.toMatchObject({ code: 'RIVULET_STAGE', stage: 'forEach' });
    expect([letters, await start(upTo(4), checkpoint)]).toEqual([[], [2, 3]]);
  });

  test('what take or an abort cut off is redone', async () => {
    const checkpoint = { store: memoryStore(), ...mode };
    await pipeline(upTo(10), { checkpoint })
      .selectMany((item) => [item, item])
      .take(5)
      .forEach(() => {});
    const controller = new AbortController();
    const job = pipeline(upTo(10), { checkpoint, signal: controller.signal }).forEach(
      (item, { signal }) => {
        if (item === 4) controller.abort(new Error('enough'));
        signal.throwIfAborted();
      },
      { concurrency: 1 },
    );
    await expect(job).rejects.toThrow('enough');
    expect(await start(upTo(10), checkpoint)).toEqual([4, 5, 6, 7, 8, 9]);
  });

  test('a finished item is saved within 100 ms, though an earlier one is stuck', async () => {
    const clock = virtualClock();
    onTestFinished(() => clock.close());
    const store = memoryStore();
    const job = pipeline(upTo(3), { checkpoint: { store, ...mode } }).forEach((item) =>
      wait([5000, 10, 300][item]),
    );
    const copies = [];
    for (const ms of [111, 290]) {
      await clock.advance(ms);
      copies.push(Object.assign(memoryStore(), { records: [...store.records] }));
    }
    await clock.run(job);
    expect(await clock.run(start(upTo(3), { store: copies[0], ...mode }))).toEqual([0, 2]);
    expect(await clock.run(start(upTo(3), { store: copies[1], ...mode }))).toEqual([0]);
  });
});

describe('ids', () => {
  test('the source may be reordered and grow', async () => {
    const checkpoint = { store: memoryStore(), id: (item) => item };
    await start(['a', 'b', 'c'], checkpoint, (item) => item === 'b');
    expect(await start(['d', 'c', 'b', 'a'], checkpoint)).toEqual(['d', 'b']);
  });

  test('finishing an item never skips another with the same id', async () => {
    const checkpoint = { store: memoryStore(), id: (item) => `id ${item % 2}` };
    expect(await start(upTo(6), checkpoint, (item) => item === 1 || item === 4)).toEqual(upTo(6));
    expect(await start(upTo(8), checkpoint)).toEqual([1, 4, 6, 7]);
  });

  test('an id that is not a string fails the run without showing the item', async () => {
    const error = await start([{ key: 'secret' }], { store: memoryStore(), id: (item) => item }).catch(
      (e) => e,
    );
    expect(error.message).toContain('checkpoint.id must return a string; received object');
    expect(error.message).not.toContain('secret');
  });
});

describe('memory', () => {
  /** How much the heap grows between the first fifth of a job and its last item. */
  async function growth(count, itemAt, mode) {
    const heaps = [];
    function* source() {
      for (let index = 0; index < count; index++) {
        if (index === count / 5 || index === count - 1) {
          gc();
          heaps.push(process.memoryUsage().heapUsed);
        }
        yield itemAt(index);
      }
    }
    await pipeline(source(), { checkpoint: { store: memoryStore(), ...mode } }).forEach(
      async (_item, { index }) => index === 1 && fail(),
      { errorMode: 'best-effort' },
    );
    return heaps[1] - heaps[0];
  }

  test('by position is flat behind an early failure', async () => {
    expect(await growth(500_000, (index) => index, { fingerprint: 'v1' })).toBeLessThan(1_000_000);
  });

  test('by id does not hold the text that an id was cut from', async () => {
    const lineAt = (index) => `${index}`.padEnd(20_000, 'x');
    expect(await growth(2000, lineAt, { id: (line) => line.slice(0, 20) })).toBeLessThan(5_000_000);
  });
});

describe('the store', () => {
  test('stays small behind an early failure, however often it is saved', async () => {
    const clock = virtualClock();
    onTestFinished(() => clock.close());
    const store = memoryStore();
    let longest = 0;
    const task = (item) => {
      longest = Math.max(longest, store.records.join('').length);
      return item === 1 ? fail() : wait(150);
    };
    const checkpoint = { store, fingerprint: 'v1' };
    await clock.run(
      pipeline(upTo(1200), { checkpoint }).forEach(task, { concurrency: 1, errorMode: 'best-effort' }),
    );
    expect(longest).toBeLessThan(5000);
    expect(store.records.slice(1)).toEqual(['[[0,1],[2,1200]]']);
  });

  test('gets one call at a time, however slow it is', async () => {
    const clock = virtualClock();
    onTestFinished(() => clock.close());
    const store = memoryStore();
    let active = 0;
    let most = 0;
    for (const name of ['append', 'replace', 'close']) {
      const method = store[name];
      store[name] = async (records) => {
        most = Math.max(most, ++active);
        await wait(450);
        active--;
        return method(records);
      };
    }
    const checkpoint = { store, fingerprint: 'v1' };
    await clock.run(pipeline(upTo(50), { checkpoint }).forEach(() => wait(70), { concurrency: 1 }));
    expect(most).toBe(1);
    expect(await clock.run(start(upTo(50), checkpoint))).toEqual([]);
  });

  test.each([
    ['during the run', 1000],
    ['at the end', 1],
  ])('stops the pipeline if a save fails %s, and is closed', async (_, count) => {
    const clock = virtualClock();
    onTestFinished(() => clock.close());
    const store = { ...memoryStore(), append: () => Promise.reject(new Error('disk full')) };
    let closes = 0;
    store.close = async () => void closes++;
    let started = 0;
    const job = pipeline(upTo(count), { checkpoint: { store, id: String } }).forEach(
      () => wait(10 + started++),
      { concurrency: 1 },
    );
    await expect(clock.run(job)).rejects.toThrow('disk full');
    expect(started).toBeLessThan(20);
    expect(closes).toBe(1);
  });

  test.each([
    [{ fingerprint: 'v1' }, { fingerprint: 'v2' }],
    [{ fingerprint: 'v1' }, { fingerprint: 'v1', id: String }],
    [
      { id: String, fingerprint: 'v1' },
      { id: String, fingerprint: 'v2' },
    ],
  ])('of another job is refused, left as it was and closed (%#)', async (first, second) => {
    const store = memoryStore();
    await start([1], { store, ...first });
    const before = [...store.records];
    await expect(start([1, 2], { store, ...second })).rejects.toMatchObject({
      name: 'CheckpointError',
      code: 'RIVULET_CHECKPOINT_MISMATCH',
    });
    expect(store).toMatchObject({ records: before, opens: 2, closes: 2 });
  });
});

test.each([
  ['job.checkpoint', 'checkpoint must be an object such as { store }'],
  [{ store: 'a' }, 'checkpoint needs id'],
  [{ fingerprint: 'a' }, 'checkpoint.store must be a path'],
  [{ store: {}, fingerprint: 'a' }, 'checkpoint.store must be a path'],
  [{ store: 'a', fingerprint: 1 }, 'checkpoint.fingerprint must be a string'],
  [{ store: 'a', ids: String }, 'Did you mean "checkpoint.id"?'],
])('the wrong option %j is refused', async (checkpoint, message) => {
  await expect(start([], checkpoint)).rejects.toThrow(message);
});

describe('an abort', () => {
  function aborted(store) {
    const clock = virtualClock();
    onTestFinished(() => clock.close());
    const controller = new AbortController();
    setTimeout(() => controller.abort(new Error('enough')), 500);
    const options = { checkpoint: { store, id: String }, signal: controller.signal, stopGraceMs: 1000 };
    return { clock, job: clock.run(pipeline([1], options).forEach(() => {})) };
  }

  test.each(['open', 'replace', 'append', 'close'])(
    'ends a pipeline whose store hangs in %s',
    async (name) => {
      const { job } = aborted({ ...memoryStore(), [name]: () => new Promise(() => {}) });
      await expect(job).rejects.toThrow('enough');
    },
  );

  test('closes a store that opens too late, and writes nothing to it', async () => {
    const store = memoryStore();
    store.open = () => wait(9000).then(() => []);
    const { clock, job } = aborted(store);
    await expect(job).rejects.toThrow('enough');
    expect(store.closes).toBe(0);
    await clock.run(wait(9000));
    expect(store).toMatchObject({ closes: 1, records: [] });
  });

  test('stops the loading, and waits for the store to close', async () => {
    const store = memoryStore();
    let given = 0;
    store.open = async () =>
      (async function* () {
        yield '{"version":1,"by":"id"}';
        for (; given < 100; given++) yield wait(200).then(() => '["a"]');
      })();
    await expect(aborted(store).job).rejects.toThrow('enough');
    expect(given).toBe(2);
    expect(store.closes).toBe(1);
  });
});

describe('on a resume', () => {
  test.each(modes)("by %s, a stage's total leaves out the skipped items", async (_, mode) => {
    const checkpoint = { store: memoryStore(), ...mode };
    await start(upTo(100), checkpoint, (item) => item % 10 === 0);
    const ends = [];
    const onDrain = ({ total, percent }) => void ends.push([total, percent]);
    await pipeline(upTo(100), { checkpoint })
      .select((item) => item, { onDrain })
      .take(50)
      .batch(3)
      .forEach(() => {}, { onDrain });
    expect(ends).toEqual([
      [10, 100],
      [10, 100],
    ]);
  });

  test('by position, the ETA leaves out finished items that are yet to be read', async () => {
    const clock = virtualClock();
    onTestFinished(() => clock.close());
    const checkpoint = { store: memoryStore(), fingerprint: 'v1' };
    await clock.run(start(upTo(1000), checkpoint, (item) => item % 100 === 0));
    const etas = [];
    const onProgress = ({ etaMs }) => void etas.push(etaMs);
    const job = pipeline(upTo(1000), { checkpoint, onProgress, progressIntervalMs: 510 });
    await clock.run(job.forEach(() => wait(100), { concurrency: 1 }));
    expect(etas[0]).toBe(510);
  });

  test.each([
    [undefined, 'open() must give an iterable or async iterable of strings; received undefined'],
    ['text', 'open() must give an iterable or async iterable of strings; received string'],
    [[{ version: 1 }], 'open() must give each record as the string that was stored; received object'],
  ])('a store that gives %j is told what is wrong, and closed', async (records, message) => {
    const store = Object.assign(memoryStore(), { records });
    await expect(start([1], { store, id: String })).rejects.toThrow(message);
    expect(store.closes).toBe(1);
  });

  test('a range below zero is refused, rather than skip an item', async () => {
    const checkpoint = { store: memoryStore(), fingerprint: 'v1' };
    await start([], checkpoint);
    checkpoint.store.records.push('[[-2,-1]]');
    await expect(start([1], checkpoint)).rejects.toMatchObject({ code: 'RIVULET_CHECKPOINT_UNREADABLE' });
  });
});

test('long ids are spread over records that fit a 64 KB column', async () => {
  const checkpoint = { store: memoryStore(), id: (item) => `${'語'.repeat(200)}${item}` };
  await start(upTo(1000), checkpoint);
  expect(Math.max(...checkpoint.store.records.map((each) => Buffer.byteLength(each)))).toBeLessThan(65_535);
  expect(await start(upTo(1000), checkpoint)).toEqual([]);
});
