import type { RunOptions, Source } from '@rivulet/core';
import {
  argumentError,
  checkOptions,
  checkTask,
  hasMethod,
  openReader,
  runRules,
} from '@rivulet/core/internal';
import type { Feed, Stage } from '../stages/feed.js';
import { Execution } from './execution.js';
import type { PipelineOptions } from './options.js';

/** Shared by every pipeline that was built from one call of `pipeline`. */
export interface Origin {
  readonly source: Source<unknown>;
  readonly options: PipelineOptions;
  hasRun: boolean;
}

/** A source and the stages below it, with nothing running. It never changes. */
export class Chain<T> {
  readonly #origin: Origin;
  readonly #attach: (execution: Execution) => Feed<T>;

  constructor(origin: Origin, attach: (execution: Execution) => Feed<T>) {
    this.#origin = origin;
    this.#attach = attach;
  }

  add<R>(stage: Stage<T, R>): Chain<R> {
    return new Chain(this.#origin, (execution) => stage(this.#attach(execution), execution));
  }

  /** Closes a source that no pass has opened. */
  async discard(): Promise<void> {
    const origin = this.#origin;
    if (origin.hasRun) return;
    origin.hasRun = true;
    const ignore = (): void => {};
    await openReader(origin.source, { pump: ignore, failSource: ignore, mustPause: () => false }).close();
  }

  /**
   * Makes the stages for one pass, which the caller ends with a last run and then starts.
   * `outsideConsumer` names an ending that cannot tell a checkpoint when an item is done.
   */
  open(outsideConsumer?: string): { feed: Feed<T>; execution: Execution } {
    const origin = this.#origin;
    if (outsideConsumer && origin.options.checkpoint) {
      throw argumentError(
        TypeError,
        `A pipeline with a checkpoint cannot end in ${outsideConsumer}, since it could not know when an item is safe. ` +
          'End it in forEach, as in .batch(500).forEach((rows) => bulkUpsert(db, table, rows, { keyColumns }))',
      );
    }
    if (origin.hasRun && ['next', 'pipe', 'getReader'].some((method) => hasMethod(origin.source, method))) {
      throw argumentError(
        TypeError,
        'This pipeline has run, and its source cannot be read twice. Call pipeline() with a new source.',
      );
    }
    origin.hasRun = true;
    const execution = new Execution(origin.source, origin.options);
    return { feed: this.#attach(execution), execution };
  }
}

/** Checks a stage's arguments. Gives a copy of the options, since the stage runs later. */
export function checkStage<T, R>(task: unknown, options: RunOptions<T, R> = {}): RunOptions<T, R> {
  checkTask(task);
  checkOptions(options, runRules);
  return { ...options };
}

/** Starts an execution whose last run is attached, and settles as it does. */
export async function runToEnd(execution: Execution): Promise<void> {
  execution.start();
  const { status, error } = await execution.ending;
  if (status !== 'completed') throw error;
}
