import type { RunOptions } from '@rivulet/core';
import { type Plan, planRun } from '@rivulet/core/internal';
import type { Execution } from '../builder/execution.js';
import type { Shape } from './feed.js';

const BULKY_BUFFER_SIZE = 4;

/** A stage's options, with the defaults that it takes from the pipeline and from what it reads. */
export function planStage<T, R>(
  name: string,
  options: RunOptions<T, R>,
  shape: Shape,
  execution: Execution,
): Plan<T, R> {
  const { signal, stopGraceMs, observers, onDeadLetter, checkpoint } = execution.options;
  const plan = planRun<T, R>(
    { name, batches: shape.batches },
    {
      ...options,
      name: `${execution.name}/${name}`,
      signal: options.signal ?? signal,
      stopGraceMs: options.stopGraceMs ?? stopGraceMs,
      bufferSize: options.bufferSize ?? (shape.bulky ? BULKY_BUFFER_SIZE : undefined),
      errorMode: options.errorMode ?? (onDeadLetter && 'best-effort'),
      observers: observers ? [...observers, ...(options.observers ?? [])] : options.observers,
    },
    shape.total,
  );
  const { total } = plan;
  if (!checkpoint || total === undefined || options.total !== undefined || !shape.countsSkipped) return plan;
  const { source } = execution;
  return {
    ...plan,
    // Skipped items reach no stage, and by id they are found only as the source is read.
    get total(): number {
      return Math.max(0, Math.min(total, source.shape.total! - source.expectedSkips));
    },
  };
}

/** For a run that only moves items, one at a time. Observers and the dead-letter handler do not hear of it. */
export function planPlumbing<T, R>(
  name: string,
  options: RunOptions<T, R>,
  execution: Execution,
): Plan<T, R> {
  const { signal, stopGraceMs } = execution.options;
  return planRun({ name, hidden: true }, { concurrency: 1, signal, stopGraceMs, ...options });
}
