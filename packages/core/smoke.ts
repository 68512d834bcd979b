// Also run in a bare browser context, so it uses nothing of Node's.
import { batchParallel, selectParallel, selectParallelStream, settleParallel } from '@rivulet/core';

export default async function smoke(): Promise<void> {
  const doubled: number[] = await selectParallel([1, 2, 3], async (n) => n * 2, { concurrency: 2 });
  same(doubled, [2, 4, 6]);

  const streamed: string[] = [];
  for await (const text of selectParallelStream(new Set([1, 2]), (n) => `#${n}`, { ordered: true })) {
    streamed.push(text);
  }
  same(streamed, ['#1', '#2']);

  same(await batchParallel([1, 2, 3], (batch) => batch.length, { batchSize: 2 }), [2, 1]);

  const [timedOut] = await settleParallel(
    [1],
    (_, { signal }) =>
      new Promise((_, reject) => signal.addEventListener('abort', () => reject(signal.reason))),
    { timeoutMs: 5, retry: { retries: 1, baseDelayMs: 1 } },
  );
  same([timedOut?.attempts, timedOut?.ok === false && (timedOut.error as Error).name], [2, 'TimeoutError']);

  // Each platform has its own way to give timers a turn during a run that never waits.
  function* endless(): Generator<number> {
    for (;;) yield 0;
  }
  const controller = new AbortController();
  setTimeout(() => controller.abort('enough'), 30);
  const stopped = selectParallel(endless(), (n) => n, { signal: controller.signal });
  same(await stopped.catch((reason: unknown) => reason), 'enough');
}

function same(actual: unknown, expected: unknown): void {
  const [got, wanted] = [JSON.stringify(actual), JSON.stringify(expected)];
  if (got !== wanted) throw new Error(`Expected ${wanted}, got ${got}`);
}
