import type { InBatchesOptions, Observer } from '@rivulet/core';
import { aFunction, type Rules, runRules } from '@rivulet/core/internal';
import { type CheckpointOptions, checkpointRule } from '../checkpoint/options.js';
import { hookRules, type PipelineHooks } from '../watch/hooks.js';

/** An item that failed for good. */
export interface DeadLetter {
  /** What the stage received: after `batch`, the whole batch. */
  item: unknown;
  stage: string;
  error: unknown;
}

export interface PipelineOptions<T = unknown> extends PipelineHooks {
  /** Each stage's run is called `<name>/<stage name>`. Default `'pipeline'`. */
  name?: string | undefined;
  /** Stops every stage. The pipeline rejects with the signal's reason. */
  signal?: AbortSignal | undefined;
  /** How many items the source has, if it has no length. */
  total?: number | undefined;
  /** Each is called with the run of every stage. */
  observers?: readonly Observer[] | undefined;
  /** How long a stop waits for the source to close, and the default of every stage. Default 5000. */
  stopGraceMs?: number | undefined;
  /**
   * Receives each item that fails for good, and is awaited; if it throws, the pipeline stops. With it,
   * failures do not end the pipeline unless their stage sets `errorMode` or reaches its `maxFailures`.
   * A failure of a `'fail-fast'` stage, or a refusal by a stage's breaker, stops the pipeline instead.
   */
  onDeadLetter?: ((letter: DeadLetter) => unknown) | undefined;
  /** Saves which items are done, so that a restart skips them. The pipeline must end in `forEach`. */
  checkpoint?: CheckpointOptions<T> | undefined;
}

export interface BatchStageOptions<T = unknown> extends Omit<InBatchesOptions<T>, 'batchSize'> {
  /** Names the stage if `weigh` throws. Default `'batch'`. */
  name?: string | undefined;
}

export const pipelineRules: Rules<PipelineOptions> = {
  ...hookRules,
  name: runRules.name,
  signal: runRules.signal,
  total: runRules.total,
  observers: runRules.observers,
  stopGraceMs: runRules.stopGraceMs,
  onDeadLetter: aFunction,
  checkpoint: checkpointRule,
};
