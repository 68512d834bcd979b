import { fieldOf, ParallelError } from '../errors.js';
import type { RunEnding } from '../observe/events.js';
import { warn } from '../observe/warn.js';
import type { Plan } from '../options/plan.js';
import type { Output } from '../outputs/output.js';
import type { Failure, Outcome } from '../types.js';

/** Why a run stops. With `gathers`, its error is a `ParallelError`, built once the last result is in. */
export interface Stop extends RunEnding {
  gathers?: { cause?: unknown };
}

/** Applies a run's error mode and `maxFailures`. */
export class FailureLog<T, R> {
  readonly #plan: Plan<T, R>;
  readonly #failures: Failure<T>[] = [];
  #warnedOfDrops = false;

  constructor(plan: Plan<T, R>) {
    this.#plan = plan;
  }

  /** Says why the run must stop, if this failure ends it. */
  add(failure: Failure<T>): Stop | undefined {
    const { errorMode, maxFailures, settles, name } = this.#plan;
    const { error } = failure;
    if (errorMode === 'fail-fast') return { status: 'failed', error };
    if (errorMode === 'collect' || maxFailures < Infinity) this.#failures.push(failure);
    const isDropped = errorMode === 'best-effort' && !settles;
    if (isDropped && !this.#warnedOfDrops && fieldOf(error, 'code') === 'RIVULET_CIRCUIT_OPEN') {
      this.#warnedOfDrops = true;
      warn(
        `"${name}" is dropping items untried while its circuit breaker is open. Set whenOpen: 'wait' to keep them.`,
      );
    }
    return this.#failures.length >= maxFailures ? { status: 'failed', error, gathers: {} } : undefined;
  }

  sourceFailed(error: unknown): Stop {
    const stop: Stop = { status: 'failed', error };
    if (this.#plan.errorMode === 'collect') stop.gathers = { cause: error };
    return stop;
  }

  /** How the run ends, having stopped early or not. */
  ending(stop: Stop | undefined, output: Output<unknown>): RunEnding {
    const { errorMode, ordered, settles } = this.#plan;
    if (stop && !stop.gathers) return stop;
    if (!stop && (errorMode !== 'collect' || this.#failures.length === 0)) return { status: 'completed' };
    if (ordered) this.#failures.sort((a, b) => a.index - b.index);
    const kept = output.undelivered();
    const results = settles
      ? (kept as Outcome<T, R>[]).flatMap((outcome) => (outcome.ok ? [outcome.value] : []))
      : kept;
    return { status: 'failed', error: new ParallelError(this.#failures, results, stop?.gathers) };
  }
}
