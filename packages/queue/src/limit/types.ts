export interface LimitOptions {
  /** How many functions run at once: a whole number from 1, or `Infinity`. */
  readonly concurrency: number;
  /** Make `clearQueue` reject the waiting calls with an `AbortError`. Default false: they never settle. */
  readonly rejectOnClear?: boolean | undefined;
}

export interface LimitFunction {
  /** Calls `fn(...args)` once there is a slot, never synchronously, in the caller's async context. */
  <Args extends unknown[], R>(fn: (...args: Args) => PromiseLike<R> | R, ...args: Args): Promise<R>;
  /** How many calls hold a slot. */
  readonly activeCount: number;
  /** How many calls wait for a slot. */
  readonly pendingCount: number;
  /** Raising it starts waiting calls; lowering it takes effect as calls finish. */
  concurrency: number;
  /** Drops the calls that wait for a slot. */
  clearQueue: () => void;
  /** Limits a call of `mapper` for every item, and gives the results in order. */
  map: <T, R>(items: Iterable<T>, mapper: (item: T, index: number) => PromiseLike<R> | R) => Promise<R[]>;
}
