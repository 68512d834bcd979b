import { AsyncLocalStorage } from 'node:async_hooks';
import { observeRuns } from '@rivulet/core';
import { createLimit, limitFunction } from '@rivulet/queue';
import { type VirtualClock, virtualClock } from '@rivulet/testing';
import fc from 'fast-check';
import pLimit from 'p-limit';
import { afterEach, beforeEach, describe, expect, test } from 'vitest';

let clock: VirtualClock;
beforeEach(() => {
  clock = virtualClock();
});
afterEach(() => clock.close());

const turn = () => clock.advance(0);
const never = () => new Promise(() => {});

describe.each([
  ['createLimit', createLimit],
  ['p-limit', pLimit],
])('%s', (_, create) => {
  test('takes a slot at once, but never calls the function synchronously', async () => {
    const limit = create(1);
    const calls: number[] = [];
    const results = [1, 2].map((n) => limit(() => calls.push(n)));
    expect([calls, limit.activeCount, limit.pendingCount]).toEqual([[], 1, 1]);
    await Promise.resolve();
    expect(calls).toEqual([1]);
    await Promise.all(results);
    expect([limit.activeCount, limit.pendingCount]).toEqual([0, 0]);
  });

  test('passes arguments and no `this`, and settles as the function does', async () => {
    const limit = create(1);
    const error = new Error('no');
    const outcomes = await Promise.allSettled([
      limit(
        function (this: unknown, ...args: number[]) {
          return [this, args];
        },
        1,
        2,
      ),
      limit(() => {
        throw error;
      }),
      limit(() => Promise.reject(undefined)),
      // biome-ignore lint/suspicious/noThenProperty: a foreign thenable is the subject
      limit(() => ({ then: (resolve: (value: string) => void) => resolve('thenable') })),
      limit(() => error),
      limit('text' as never),
    ]);
    expect(outcomes).toEqual([
      { status: 'fulfilled', value: [undefined, [1, 2]] },
      { status: 'rejected', reason: error },
      { status: 'rejected', reason: undefined },
      { status: 'fulfilled', value: 'thenable' },
      { status: 'fulfilled', value: error },
      { status: 'rejected', reason: expect.any(TypeError) },
    ]);
  });

  test('runs each function in the async context of its caller', async () => {
    const storage = new AsyncLocalStorage<number>();
    const limit = storage.run(-1, () => create(2));
    const read = async () => [storage.getStore(), await Promise.resolve().then(() => storage.getStore())];
    const results = [0, 1, 2, 3].map((n) => storage.run(n, () => limit(read)));
    results.push(limit(read));
    expect(await Promise.all(results)).toEqual([0, 1, 2, 3, undefined].map((n) => [n, n]));
    storage.disable();
  });

  test('clearQueue spares the calls that hold a slot, and leaves the others unsettled', async () => {
    const limit = create(1);
    const { clearQueue } = limit;
    const [first, second] = [limit(() => 1), limit(() => 2)];
    clearQueue();
    expect([await first, await limit(() => 3)]).toEqual([1, 3]);
    expect(await Promise.race([second, turn().then(() => 'unsettled')])).toBe('unsettled');
  });

  test('rejectOnClear rejects the waiting calls with an AbortError', async () => {
    const limit = create({ concurrency: 1, rejectOnClear: true });
    limit(never);
    const waiting = limit(() => 2);
    limit.clearQueue();
    await expect(waiting).rejects.toMatchObject({ name: 'AbortError' });
  });

  test('a caller that hears of a failure can clear the calls behind it', async () => {
    const limit = create(1);
    const ran: number[] = [];
    for (let n = 0; n < 10; n++) {
      limit(() => {
        ran.push(n);
        if (n === 2) throw new Error('no');
      }).catch(limit.clearQueue);
    }
    await turn();
    expect(ran).toEqual([0, 1, 2, 3]);
  });

  test('a function may call its own limit, and the inner call holds a free slot at once', async () => {
    const limit = create(2);
    const result = await limit(() => {
      const inner = limit(() => 'inner');
      const counts = [limit.activeCount, limit.pendingCount];
      limit.clearQueue();
      return Promise.all([counts, inner]);
    });
    expect(result).toEqual([[2, 0], 'inner']);
  });

  describe('in a line of thousands', () => {
    const thousands = Array.from({ length: 3000 }, (_, n) => n);

    test('calls keep their order, arguments, context and outcome', async () => {
      const storage = new AsyncLocalStorage<number>();
      const limit = create(3);
      const started: unknown[] = [];
      const argsOf = (n: number) => [[n], n, undefined].slice(0, n % 4);
      const work = async (...args: unknown[]) => {
        started.push(storage.getStore());
        if (storage.getStore()! % 7 === 0) throw args;
        return args;
      };
      const results = thousands.map((n) => storage.run(n, () => limit(work, ...argsOf(n))));
      expect([limit.activeCount, limit.pendingCount]).toEqual([3, 2997]);
      expect(await Promise.allSettled(results)).toEqual(
        thousands.map((n) =>
          n % 7 ? { status: 'fulfilled', value: argsOf(n) } : { status: 'rejected', reason: argsOf(n) },
        ),
      );
      expect([started, limit.activeCount, limit.pendingCount]).toEqual([thousands, 0, 0]);
      storage.disable();
    });

    test('a higher concurrency starts them all', async () => {
      const limit = create(1);
      for (const _ of thousands) limit(never);
      limit.concurrency = 2500;
      await clock.advance(100);
      expect([limit.activeCount, limit.pendingCount]).toEqual([2500, 500]);
    });

    test.each([1025, 1026, 1281, 2500, 3000])(
      'calls that a concurrency of %i gives a slot are active, and are not cleared',
      async (slots) => {
        const limit = create({ concurrency: 1, rejectOnClear: true });
        const started: number[] = [];
        const cleared: number[] = [];
        const work = (n: number) => {
          started.push(n);
          return never();
        };
        for (const n of thousands) limit(work, n).catch(() => cleared.push(n));
        limit.concurrency = slots;
        await Promise.resolve();
        expect([limit.activeCount, limit.pendingCount]).toEqual([slots, 3000 - slots]);
        limit.clearQueue();
        limit.clearQueue();
        limit(work, 3000);
        expect([limit.activeCount, limit.pendingCount]).toEqual([slots, 1]);
        await clock.advance(100);
        expect([started, cleared]).toEqual([thousands.slice(0, slots), thousands.slice(slots)]);
        limit.concurrency++;
        await clock.advance(100);
        expect(started.slice(slots)).toEqual([3000]);
      },
    );

    test('calls that take over slots freed all at once are active, and are not cleared', async () => {
      const limit = create(3000);
      let started = 0;
      const work = () => {
        started++;
        return never();
      };
      const shared = new Promise((resolve) => setTimeout(resolve, 100));
      const first = thousands.map(() => limit(() => shared));
      for (const _ of [...thousands, ...thousands]) limit(work);
      const counts = Promise.all(first).then(() => {
        const before = [limit.activeCount, limit.pendingCount];
        limit.clearQueue();
        return before;
      });
      expect(await clock.run(counts)).toEqual([3000, 3000]);
      await clock.advance(100);
      expect([started, limit.activeCount, limit.pendingCount]).toEqual([3000, 3000, 0]);
    });

    test('a call may have more arguments than fit on the stack twice', async () => {
      const limit = create(1);
      for (const n of thousands) limit(() => n);
      const count = limit((...args: unknown[]) => args.length, ...new Array<unknown>(80_000));
      expect(await clock.run(count)).toBe(80_000);
    });

    test('every call runs in turn or is cleared, whenever more are made or the line is cleared', async () => {
      const moment = fc.integer({ min: 0, max: 2999 });
      const property = fc.asyncProperty(
        fc.integer({ min: 1, max: 700 }),
        moment,
        moment,
        async (slots, addAt, clearAt) => {
          const limit = create({ concurrency: slots, rejectOnClear: true });
          const started: number[] = [];
          const results: Promise<unknown>[] = [];
          const submit = () => results.push(limit(work, results.length).catch((error) => error.name));
          const work = async (n: number) => {
            started.push(n);
            if (n === addAt) for (let more = 0; more < 300; more++) submit();
            if (n === clearAt) limit.clearQueue();
            return n;
          };
          thousands.forEach(submit);
          await clock.run(Promise.all(results));
          const outcomes = await clock.run(Promise.all(results));
          expect(outcomes.filter((outcome) => outcome !== 'AbortError')).toEqual(started);
          expect(started.slice(0, clearAt + 1)).toEqual(thousands.slice(0, clearAt + 1));
          expect(started.length).toBeLessThanOrEqual(clearAt + slots + (addAt > clearAt ? 300 : 0));
          expect([limit.activeCount, limit.pendingCount]).toEqual([0, 0]);
        },
      );
      await fc.assert(property, { seed: 11, numRuns: 20 });
    });
  });

  test("an error's retryAfterMs holds up no other call", async () => {
    const limit = create(1);
    const failing = () => Promise.reject(Object.assign(new Error('busy'), { retryAfterMs: 5000 }));
    await clock.run(Promise.allSettled([limit(failing), limit(() => 1)]));
    expect(clock.elapsedMs).toBe(0);
  });

  test('map gives each item and its index, and keeps their order', async () => {
    const { map } = create(2);
    expect(await map(new Set('abc'), async (letter, index) => letter + index)).toEqual(['a0', 'b1', 'c2']);
  });

  test('map rejects with the error of its iterable, and leaves no unhandled rejection', async () => {
    function* broken() {
      yield 1;
      throw new Error('source');
    }
    await expect(create(1).map(broken(), () => Promise.reject(new Error('mapper')))).rejects.toThrow(
      'source',
    );
    await turn();
  });

  test.each([0, -1, 1.5, Number.NaN, '2', undefined, null, {}, true])(
    'refuses a concurrency of %j',
    (value) => {
      expect(() => create(value as never)).toThrow(TypeError);
      const limit = create(Infinity);
      expect(() => Object.assign(limit, { concurrency: value })).toThrow(TypeError);
      expect(limit.concurrency).toBe(Infinity);
    },
  );
});

test('any sequence of calls, outcomes, clearings and resizings goes as it does with p-limit', async () => {
  const step = fc.record({
    action: fc.constantFrom('call', 'call', 'call', 'instant', 'resolve', 'reject', 'clear', 'resize'),
    n: fc.integer({ min: 1, max: 4 }),
  });
  type Step = { action: string; n: number };
  const play = async (create: typeof pLimit, steps: Step[]) => {
    const limit = create({ concurrency: 2, rejectOnClear: true });
    const running: Record<string, (value: unknown) => void>[] = [];
    const [starts, counts, outcomes] = [[], [], []] as [number[], number[][], unknown[]];
    for (const [id, { action, n }] of steps.entries()) {
      if (action === 'clear') limit.clearQueue();
      else if (action === 'resize') limit.concurrency = n;
      else if (action === 'resolve' || action === 'reject')
        running.splice(n % running.length, 1)[0]?.[action]?.(id);
      else {
        limit(() => {
          starts.push(id);
          return action === 'instant'
            ? id
            : new Promise((resolve, reject) => running.push({ resolve, reject }));
        }).then(
          (value) => outcomes.push([id, 'value', value]),
          (error) => outcomes.push([id, 'error', error.name ?? error]),
        );
      }
      counts.push([limit.activeCount, limit.pendingCount]);
      if (n > 2 || action === 'resize') await turn();
    }
    await turn();
    return { starts, counts, outcomes: outcomes.sort() };
  };
  await fc.assert(
    fc.asyncProperty(fc.array(step, { maxLength: 40, size: 'max' }), async (steps) => {
      expect(await play(createLimit, steps)).toEqual(await play(pLimit, steps));
    }),
    { seed: 1, numRuns: 200 },
  );
});

test('timers get a turn among a great many instant calls', async () => {
  clock.close();
  const limit = createLimit(4);
  let done = 0;
  const results = Array.from({ length: 100_000 }, () => limit(() => done++));
  await new Promise((resolve) => setTimeout(resolve));
  expect(done).toBeLessThan(results.length);
  await Promise.all(results);
});

test('a limit that outlives fake timers goes on working', async () => {
  const limit = createLimit(1);
  await clock.advance(5);
  await limit.map([1, 2, 3], (n) => n);
  clock.close();
  const items = Array.from({ length: 50 }, (_, n) => n);
  expect(await limit.map(items, (n) => n)).toEqual(items);
}, 3000);

test('observers are not told of a limit, which never ends', async () => {
  const names: string[] = [];
  const undo = observeRuns((run) => void names.push(run.name));
  await createLimit(1)(() => 1);
  undo();
  expect(names).toEqual([]);
});

test('a wrong or unknown option is named', () => {
  expect(() => createLimit({ concurrency: 1, rejectOnClear: 1 as never })).toThrow(/rejectOnClear must be/);
  expect(() => createLimit({ concurrency: 1, retry: 3 } as never)).toThrow(/Unknown option "retry"/);
});

test('limitFunction limits one function, and can clear its queue', async () => {
  const add = limitFunction(async (a: number, b: number) => a + b, { concurrency: 1, rejectOnClear: true });
  const results = Promise.allSettled([add(1, 2), add(3, 4)]);
  add.clearQueue();
  expect(await results).toMatchObject([{ value: 3 }, { reason: { name: 'AbortError' } }]);
});
