import type { InBatchesOptions, RunOptions } from '@rivulet/core';
import {
  aPositiveDuration,
  argumentError,
  inBatchesRules,
  type Rule,
  type Rules,
  runRules,
} from '@rivulet/core/internal';

const OF_WORK = [
  'concurrency',
  'retry',
  'timeoutMs',
  'timeoutGraceMs',
  'rateLimit',
  'circuitBreaker',
  'perKey',
  'onRetry',
] as const;
type OfWork = (typeof OF_WORK)[number];

/** Core's options, less those that govern the task, which `cluster.work` takes. */
export interface ClusterRunOptions<T = unknown, R = unknown> extends Omit<RunOptions<T, R>, OfWork> {
  /** How long items wait while the task has no worker, before a `NoWorkerError`. Default 60000. */
  maxWorkerWaitMs?: number | undefined;
}

/** A batch is the item: the worker's task and the hooks receive `T[]`. */
export interface ClusterBatchOptions<T = unknown, R = unknown>
  extends ClusterRunOptions<T[], R>,
    InBatchesOptions<T> {}

const belongsToWork: Rule = (_, name) => {
  throw argumentError(
    TypeError,
    `${name} belongs to the workers, which run the task: give it to cluster.work(taskName, task, { ${name} })`,
  );
};

export const callRules: Rules = {
  ...runRules,
  ...Object.fromEntries(OF_WORK.map((name) => [name, belongsToWork])),
  maxWorkerWaitMs: aPositiveDuration,
};

// No tuned `batchSize`: the time that a caller sees is mostly spent in the queue.
export const batchCallRules: Rules = { ...callRules, ...inBatchesRules };
