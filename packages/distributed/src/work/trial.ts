import { fieldOf, onAbort } from '@rivulet/core/internal';
import type { ChunkRun } from './chunk-run.js';

/** One stall is any crash or deploy. After two, the chunk may hold the cause. */
export const SUSPECT_STALLS = 2;

/** Kept as the job's progress, so that it outlives the worker. */
interface Progress {
  /** Results before this position in the chunk have been sent. */
  position: number;
  isRunning: boolean;
}

/** Trials take turns across the process, since a crash takes down the workers of every task in it. */
let lastTrial: Promise<unknown> = Promise.resolve();

/**
 * Runs a suspect chunk one item at a time, once `others` have ended, and notes each item in Redis first.
 * So an item is blamed only if a worker died while running nothing else.
 */
export function runTrial(run: ChunkRun, others: Promise<unknown>): Promise<void> {
  return unlessAborted(others, run.signal).then(() => {
    const earlier = lastTrial;
    const trial = unlessAborted(earlier, run.signal).then(() => tryEach(run));
    lastTrial = Promise.allSettled([earlier, trial]).then(() => {});
    return trial;
  });
}

async function tryEach(run: ChunkRun): Promise<void> {
  const { chunk, outbox, signal } = run;
  const items = run.readItems();
  const note = (progress: Progress): Promise<unknown> => run.job.updateProgress({ ...progress });
  let position = Number(fieldOf(run.job.progress, 'position') ?? 0);
  if (fieldOf(run.job.progress, 'isRunning') === true) {
    outbox.fail({ index: chunk.indexes[position++]!, error: undefined, crashes: run.job.stalledCounter });
    await outbox.flush();
  }
  try {
    for (; position < items.length; position++) {
      await unlessAborted(note({ position, isRunning: true }), signal);
      await run.perform([items[position]], [chunk.indexes[position]!]);
      await outbox.flush();
      signal.throwIfAborted();
    }
  } catch (error) {
    // This worker is alive, so the item is not to blame. The job is handed back after this, on the same connection.
    note({ position, isRunning: false }).catch(() => {});
    throw error;
  }
}

function unlessAborted(pending: Promise<unknown>, signal: AbortSignal): Promise<unknown> {
  return new Promise((resolve, reject) => {
    const unwatch = onAbort(signal, () => reject(signal.reason));
    pending.then(resolve, reject).finally(unwatch);
    signal.throwIfAborted();
  });
}
