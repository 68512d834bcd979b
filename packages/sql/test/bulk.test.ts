import { setImmediate as turn } from 'node:timers/promises';
import { bulkInsert, bulkUpsert, executeParallel } from '@rivulet/sql';
import { virtualClock } from '@rivulet/testing';
import fc from 'fast-check';
import { describe, expect, onTestFinished, test } from 'vitest';
import { memoryDatabase } from './memory-adapter.js';

const rows = (count: number, bad = -1) =>
  Array.from({ length: count }, (_, id) => ({ id, v: id === bad ? null : 'x' }));
const byId = { keyColumns: ['id'] };
const never = new Promise(() => {});
const turns = async (count: number) => {
  for (let i = 0; i < count; i++) await turn();
};
function latch() {
  let open = () => {};
  const opened = new Promise<void>((resolve) => {
    open = resolve;
  });
  return { open, opened };
}

describe('round trips', () => {
  test('a batch with no bad row takes no savepoint', async () => {
    const { db, state } = memoryDatabase();
    await bulkUpsert(db, 't', rows(2), { ...byId, onBadRow: () => {} });
    expect(state.calls).toEqual(['connect', 'describe', 'begin', 'write', 'commit', 'release']);
  });

  test('calls that overlap share a description, and still see a new column', async () => {
    const [writing, done] = [latch(), latch()];
    const { db, state } = memoryDatabase((call, written) => {
      if (call !== 'write' || written![0]!.id !== 9) return;
      writing.open();
      return done.opened;
    });
    const slow = bulkUpsert(db, 't', [{ id: 9 }], byId);
    await writing.opened;
    await bulkUpsert(db, 't', rows(2), byId);
    expect(state.calls.filter((call) => call === 'describe')).toHaveLength(1);
    state.columns.push('added');
    expect(await bulkUpsert(db, 't', [{ id: 1, added: 1 }], byId)).toEqual({ rows: 1 });
    done.open();
    await slow;
  });
});

describe('keys', () => {
  test('the rows of a key commit in source order, whatever is delayed or retried', async () => {
    const steps = fc.array(fc.record({ id: fc.nat(6), delay: fc.nat(4), fails: fc.boolean() }));
    const property = fc.asyncProperty(steps, fc.integer({ min: 1, max: 4 }), async (source, batchSize) => {
      const failed = new Set();
      const { db, state } = memoryDatabase(async (call, written) => {
        if (call !== 'write') return;
        const step = source[written![0]!.v as number]!;
        await turns(step.delay);
        if (!step.fails || failed.has(step)) return;
        failed.add(step);
        throw Object.assign(new Error('Deadlock'), { kind: 'conflict' });
      });
      const given = source.map(({ id }, v) => ({ id, v }));
      await bulkUpsert(db, 't', given, { ...byId, batchSize, retry: { baseDelayMs: 0 } });
      const byKey = (list) => [...list].sort((a, b) => a.id - b.id);
      expect(byKey(state.rows)).toEqual(byKey(given));
    });
    await fc.assert(property, { seed: 7, numRuns: 60 });
  });

  test.each([
    [7, '07', true],
    [7n, '7.0', true],
    ['Éa ', 'ea', true],
    [new Date(5), new Date(5), true],
    [Buffer.from('a'), Buffer.from('a'), true],
    [2n ** 62n, String(2n ** 62n), true],
    [2n ** 62n, 2n ** 62n + 1n, false],
    ['ab', 'ba', false],
    [1, 2, false],
  ])('a batch with key %s holds back one with %s: %s', async (first, second, waits) => {
    const { db, state } = memoryDatabase(
      (call, written) => call === 'write' && written![0]!.n === 0 && turns(5),
    );
    state.columns.push('n');
    const source = [first, second].map((key, n) => ({ key, v: 'x', n }));
    await bulkUpsert(db, 't', source, { keyColumns: ['v', 'id'], columns: { key: 'id' }, batchSize: 1 });
    expect(state.rows.map(({ n }) => n)).toEqual(waits ? [0, 1] : [1, 0]);
  });

  test("a call that waits for another's keys can be aborted", async () => {
    const done = latch();
    const { db, state } = memoryDatabase((call) => call === 'write' && done.opened);
    const controller = new AbortController();
    const first = bulkUpsert(db, 't', rows(1), byId);
    const second = bulkUpsert(db, 't', rows(1), {
      ...byId,
      signal: controller.signal,
      stopGraceMs: Infinity,
    });
    await turn();
    controller.abort();
    await expect(second).rejects.toMatchObject({ committed: [], unknown: [] });
    done.open();
    await Promise.all([first, bulkUpsert(db, 't', rows(1), byId)]);
    expect(state.rows).toHaveLength(2);
  });
});

describe("core's options", () => {
  const lateFirst = { acquire: (batch) => turns(batch[0].id === 0 ? 5 : 0).then(() => ({ release() {} })) };

  test.each([
    ['weights', { batchSize: 9, maxBatchWeight: 9, weigh: ({ id }) => id % 7 }],
    ['a self-tuning size', { batchSize: { min: 1, max: 8 } }],
    ['batchTimeoutMs', { batchSize: 3, batchTimeoutMs: 0, bufferSize: 0 }],
    ['perKey', { batchSize: 3, perKey: { key: (batch) => batch[0].id < 20 } }],
    ['a gate that reorders batches', { batchSize: 3, rateLimit: lateFirst }],
    ['a slow onStart', { batchSize: 3, onStart: ({ index }) => turns(index === 0 ? 5 : 0) }],
  ])('committed is exact with %s', async (_, options) => {
    const { db, state } = memoryDatabase();
    const failed: number[] = [];
    const onError = ({ error }) => failed.push(error.index);
    const { committed } = await bulkInsert(db, 't', rows(60, 31), {
      ...options,
      errorMode: 'best-effort',
      onError,
    });
    const listed = committed!.flatMap(({ start, end }) => rows(60).slice(start, end));
    expect([failed, listed]).toEqual([[31], state.rows.sort((a, b) => Number(a.id) - Number(b.id))]);
    expect(committed).toHaveLength(2);
  });

  test('maxFailures stops the load', async () => {
    const source = ['x', null, 'x', null, 'x'].map((v) => ({ v }));
    const load = bulkInsert(memoryDatabase().db, 't', source, {
      batchSize: 1,
      concurrency: 1,
      maxFailures: 2,
    });
    await expect(load).rejects.toMatchObject({
      committed: [
        { start: 0, end: 1 },
        { start: 2, end: 3 },
      ],
    });
  });

  test.each([
    [{ ordered: true }, /no results to order/],
    [{ perKey: { key: () => 1 } }, /keyColumns already/],
    [{ atomic: true, errorMode: 'collect' }, /undoes the whole load/],
    [{ atomic: true, retry: 1 }, /one transaction/],
    [{ batchSize: 0 }, /batchSize/],
    [{ maxBatchWeight: 1 }, /weigh/],
  ])('%j is refused with the reason', async (options, message) => {
    const load = bulkUpsert(memoryDatabase().db, 't', [], { ...byId, ...(options as object) });
    await expect(load).rejects.toMatchObject({
      code: 'RIVULET_INVALID_ARGUMENT',
      message: expect.stringMatching(message),
    });
  });
});

describe('slow servers', () => {
  test('a write that times out loses its connection, and is tried again', async () => {
    let writes = 0;
    const { db, state } = memoryDatabase((call) => call === 'write' && writes++ === 0 && never);
    await bulkInsert(db, 't', rows(2), { timeoutMs: 50, retry: { baseDelayMs: 0 } });
    expect(state).toMatchObject({ rows: rows(2), open: 0, calls: expect.arrayContaining(['destroy']) });
  });

  test.each([false, true])(
    'a COMMIT that times out is unknown, and not repeated (atomic: %s)',
    async (atomic) => {
      const { db, state } = memoryDatabase((call) => call === 'commit' && never);
      const retry = atomic ? 0 : { isTransient: () => true };
      const load = bulkInsert(db, 't', rows(2), { timeoutMs: 50, atomic, retry });
      await expect(load).rejects.toMatchObject({ committed: [], unknown: [{ start: 0, end: 2 }] });
      expect([state.open, state.calls.filter((call) => call === 'commit').length]).toEqual([0, 1]);
    },
  );

  test.each([
    [false, 1],
    [true, 2],
  ])('a statement that times out is run again only if idempotent (%s)', async (idempotent, attempts) => {
    const { db, state } = memoryDatabase((call) => call === 'query' && never);
    const options = { idempotent, timeoutMs: 50, retry: { retries: 1, baseDelayMs: 0 } };
    await expect(executeParallel(db, [{ sql: '' }], options)).rejects.toMatchObject({ name: 'TimeoutError' });
    expect(state.calls.filter((call) => call === 'query')).toHaveLength(attempts);
  });

  test('a connection that arrives after an abort goes back unused', async () => {
    const free = latch();
    const { db, state } = memoryDatabase(() => free.opened);
    const controller = new AbortController();
    const load = bulkInsert(db, 't', rows(2), { signal: controller.signal });
    await turn();
    controller.abort();
    await expect(load).rejects.toMatchObject({ committed: [] });
    free.open();
    await turn();
    expect(state.calls).toEqual(['connect', 'release']);
  });

  test('a slow server slows the source', async () => {
    const free = latch();
    const { db } = memoryDatabase((call) => call === 'write' && free.opened);
    let read = 0;
    async function* source() {
      while (read < 200) yield { id: read++ };
    }
    const load = bulkInsert(db, 't', source());
    await turns(20);
    expect(read).toBeLessThanOrEqual(12);
    free.open();
    expect(await load).toEqual({ rows: 200 });
  });
});

describe('a batch that lost a conflict', () => {
  /** Batch 0 loses once, while batch 1 is held in its write. */
  function contest(signal?: AbortSignal) {
    const [held, retried] = [latch(), latch()];
    const writes: unknown[] = [];
    const { db, state } = memoryDatabase((call, batch) => {
      if (call !== 'write') return;
      const { id } = batch![0];
      const isRetry = writes.includes(id);
      writes.push(id);
      if (isRetry) return retried.opened;
      if (id === 0) throw Object.assign(new Error('Deadlock'), { kind: 'conflict' });
      if (id === 1) return held.opened;
    });
    const options = { batchSize: 1, concurrency: 2, retry: { baseDelayMs: 0 }, signal };
    return { held, retried, writes, state, load: bulkInsert(db, 't', rows(4), options) };
  }

  test('tries again with none of its load beside it', async () => {
    const { held, retried, writes, state, load } = contest();
    await turns(10);
    expect([writes, state.open]).toEqual([[0, 1], 1]);
    held.open();
    await turns(10);
    expect([writes, state.open]).toEqual([[0, 1, 0], 1]);
    retried.open();
    expect(await load).toEqual({ rows: 4 });
  });

  /** Each write takes a second. Batches 1 to 9 lose their first, and `stuck` names one that hangs in its second. */
  function slowContest(stuck?: number) {
    const clock = virtualClock();
    onTestFinished(clock.close);
    const tries = new Map<unknown, number>();
    const { db, state } = memoryDatabase(async (call, batch) => {
      if (call !== 'write') return;
      const id = batch![0].id as number;
      tries.set(id, (tries.get(id) ?? 0) + 1);
      await new Promise((resolve) => setTimeout(resolve, 1000));
      if (id === stuck && tries.get(id) === 2) await never;
      if (id > 0 && id < 10 && tries.get(id) === 1)
        throw Object.assign(new Error('Deadlock'), { kind: 'conflict' });
    });
    const timedOut: number[] = [];
    const load = (adapter = db) =>
      clock.run(
        bulkInsert(adapter, 't', rows(24), {
          batchSize: 1,
          concurrency: 10,
          timeoutMs: 1500,
          retry: 2,
          onRetry: ({ error, index }) =>
            void ((error as Error).name === 'TimeoutError' && timedOut.push(index)),
        }),
      );
    return { db, state, timedOut, load };
  }

  test('spends none of timeoutMs on the wait, and nor do the batches that wait for it', async () => {
    const { state, timedOut, load } = slowContest();
    expect(await load()).toEqual({ rows: 24 });
    expect([timedOut, state.rows.length, state.open]).toEqual([[], 24, 0]);
  });

  test('still times out once it has its turn', async () => {
    const { state, timedOut, load } = slowContest(5);
    expect(await load()).toEqual({ rows: 24 });
    expect([timedOut, state.rows.length, state.open]).toEqual([[5], 24, 0]);
  });

  test('gives up its turn at its timeout, even if the driver never answers', async () => {
    const { db, timedOut, load } = slowContest(5);
    const connect = async () => ({ ...(await db.connect()), destroy() {} });
    expect(await load({ ...db, connect })).toEqual({ rows: 24 });
    expect(timedOut).toEqual([5]);
  });

  test('stops waiting when the load is aborted', async () => {
    const controller = new AbortController();
    const { writes, state, load } = contest(controller.signal);
    await turns(10);
    controller.abort('stop');
    await expect(load).rejects.toMatchObject({ cause: 'stop', committed: [], unknown: [] });
    expect([writes, state.open]).toEqual([[0, 1], 0]);
  });
});
