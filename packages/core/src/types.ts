/** Where items come from: an array, set, generator, Node or web stream, or any other iterable but a string. */
export type Source<T> = (Iterable<T> & object) | AsyncIterable<T>;

/** The work to do for one item. It may return a value or a promise. */
export type Task<T, R> = (item: T, context: TaskContext) => R | PromiseLike<R>;

export interface TaskContext {
  /** The item's position in the source, from 0. */
  readonly index: number;
  /** Which attempt this is, from 1. */
  readonly attempt: number;
  /** Aborts when this attempt times out or the run stops. Made on first read, so unused it costs nothing. */
  readonly signal: AbortSignal;
}

export interface Success<T, R> {
  item: T;
  index: number;
  attempts: number;
  ok: true;
  value: R;
}

export interface Failure<T> {
  item: T;
  index: number;
  attempts: number;
  ok: false;
  error: unknown;
}

/** How one item ended. Check `ok` to reach `value` or `error`. */
export type Outcome<T, R> = Success<T, R> | Failure<T>;
