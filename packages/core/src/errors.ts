import type { Failure } from './types.js';

/** An attempt ran longer than `timeoutMs`. */
export class TimeoutError extends Error {
  override readonly name: string = 'TimeoutError';
  readonly code = 'RIVULET_TIMEOUT' as const;
  readonly timeoutMs: number;

  constructor(timeoutMs: number, options?: { cause?: unknown }) {
    super(`The task did not finish within ${timeoutMs} ms`, options);
    this.timeoutMs = timeoutMs;
  }
}

/**
 * Throw this from a task to fail its item with no retry. Breakers and adaptive limits ignore it.
 *
 * @example
 * ```ts
 * throw new PermanentError('The account is closed');
 * ```
 */
export class PermanentError extends Error {
  override readonly name: string = 'PermanentError';
  readonly code = 'RIVULET_PERMANENT' as const;
}

/** A hook stopped the run and gave no reason. Also what a task's signal aborts with when its run stops early. */
export class StoppedError extends Error {
  override readonly name: string = 'StoppedError';
  readonly code = 'RIVULET_STOPPED' as const;

  constructor(message = 'The run was stopped', options?: { cause?: unknown }) {
    super(message, options);
  }
}

/** A circuit breaker refused an attempt. `cause` is the last failure that it saw. */
export class CircuitOpenError extends Error {
  override readonly name: string = 'CircuitOpenError';
  readonly code = 'RIVULET_CIRCUIT_OPEN' as const;

  constructor(message = 'The circuit breaker is open', options?: { cause?: unknown }) {
    super(message, options);
  }
}

/** Items failed under `errorMode: 'collect'`, or `maxFailures` was reached. */
export class ParallelError<T = unknown, R = unknown> extends AggregateError {
  override readonly name: string = 'ParallelError';
  readonly code = 'RIVULET_PARALLEL' as const;
  /** The failed items, each with its error. */
  declare readonly failures: Failure<T>[];
  /** The successes that were not already streamed. */
  declare readonly results: R[];

  constructor(failures: Failure<T>[], results: R[], options?: { cause?: unknown }) {
    super(
      failures.map((failure) => failure.error),
      summarize(failures, options),
      options,
    );
    // Not enumerable, so that logging the error does not print the user's data.
    Object.defineProperties(this, { failures: { value: failures }, results: { value: results } });
  }
}

function summarize(failures: Failure<unknown>[], options?: { cause?: unknown }): string {
  const [first] = failures;
  const count = `${failures.length} item${failures.length === 1 ? '' : 's'} failed`;
  if (options && 'cause' in options) return `The source failed: ${messageOf(options.cause)} (${count})`;
  return first ? `${count}; at index ${first.index}: ${messageOf(first.error)}` : count;
}

/** The text of anything that can be thrown. */
export function messageOf(error: unknown): string {
  try {
    return String((error as Error | undefined)?.message ?? error);
  } catch {
    return 'an error that has no text';
  }
}

/** A property of anything that can be thrown, even null or an object whose getters throw. */
export function fieldOf(error: unknown, name: PropertyKey): unknown {
  try {
    return (error as Record<PropertyKey, unknown> | undefined)?.[name];
  } catch {
    return undefined;
  }
}
