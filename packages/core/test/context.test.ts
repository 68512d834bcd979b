import { AsyncLocalStorage } from 'node:async_hooks';
import { forEachParallel, selectParallel } from '@rivulet/core';
import { describe, expect, it } from 'vitest';
import { operators, streamOperators } from './fixtures/operators.js';
import { sourceKinds } from './fixtures/sources.js';
import { never, raise, range } from './fixtures/tasks.js';
import { manualSource, turn } from './fixtures/testing.js';

// Real timers: a faked one runs its callback in the context of whoever moves the clock.
const storage = new AsyncLocalStorage<string>();
const error = new Error('flaky');

describe.each(operators)('$name', (operator) => {
  it.each(sourceKinds)('runs tasks and retries over $name in the context of the call', async (kind) => {
    const observe = (caller: string) =>
      storage.run(caller, async () => {
        const seen = new Set<unknown>();
        await operator.run(
          kind.of(4),
          async (_, { attempt }) => {
            seen.add(storage.getStore());
            await turn();
            if (attempt === 1) throw error;
          },
          { concurrency: 2, retry: { baseDelayMs: 1 } },
        );
        return [...seen];
      });
    expect(await Promise.all([observe('a'), observe('b')])).toEqual([['a'], ['b']]);
  });

  it('does not take the context of whoever feeds the source', async () => {
    const source = manualSource<number>();
    const seen: unknown[] = [];
    const run = storage.run('caller', () => operator.run(source, () => seen.push(storage.getStore())));
    await turn();
    storage.run('producer', () => source.push(1, 2));
    source.end();
    await run;
    expect(seen).toEqual(['caller', 'caller']);
  });

  it('does not take the context in which a foreign thenable answers', async () => {
    const seen: unknown[] = [];
    const task = () => {
      seen.push(storage.getStore());
      // biome-ignore lint/suspicious/noThenProperty: a foreign thenable is the subject
      return { then: (resolve: () => void) => storage.run('pool', () => setImmediate(resolve)) };
    };
    await storage.run('caller', () => operator.run(range(3), task, { concurrency: 1 }));
    expect(seen).toEqual(['caller', 'caller', 'caller']);
  });
});

describe.each(streamOperators)('$name', (operator) => {
  it('does not take the context of a later reader that makes room', async () => {
    const seen = new Set<unknown>();
    const stream = await storage.run('caller', async () => {
      const opened = operator.open(range(12), () => seen.add(storage.getStore()), {
        concurrency: 1,
        bufferSize: 1,
      });
      await opened.next();
      return opened;
    });
    await storage.run('reader', async () => {
      do await turn();
      while (!(await stream.next()).done);
    });
    expect([...seen]).toEqual(['caller']);
  });

  it('runs tasks in the context of the call, though first read from another', async () => {
    const seen = new Set<unknown>();
    const stream = storage.run('caller', () => operator.open(range(3), () => seen.add(storage.getStore())));
    await storage.run('reader', async () => {
      while (!(await stream.next()).done);
    });
    expect([...seen]).toEqual(['caller']);
  });
});

it('the context survives a timeout', async () => {
  const run = storage.run('caller', () =>
    selectParallel([1], (_, { attempt }) => (attempt === 1 ? never() : storage.getStore()), {
      timeoutMs: 1,
      retry: { baseDelayMs: 0 },
    }),
  );
  expect(await run).toEqual(['caller']);
});

it('hooks run in the context of the call', async () => {
  const seen: unknown[] = [];
  const hook = () => seen.push(storage.getStore());
  const hooks = { onStart: hook, onRetry: hook, onError: hook, onDrain: hook };
  await storage.run('caller', () =>
    forEachParallel([1], () => raise(error), {
      ...hooks,
      errorMode: 'best-effort',
      retry: { retries: 1, baseDelayMs: 1 },
    }),
  );
  expect(seen).toEqual(range(4).map(() => 'caller'));
});
