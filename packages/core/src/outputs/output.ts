import type { RunEnding } from '../observe/events.js';

/** Where a run's results go. */
export interface Output<V> {
  /** Whether another item may be read, when `read` have been and `window` may be undelivered. Default: always. */
  hasRoom?(read: number, window: number): boolean;
  /** `late` marks a result that came after the run began to stop. */
  put(index: number, value: V, late: boolean, item?: unknown): void;
  /** The item at `index` has no result. */
  skip(index: number): void;
  /** Results that the caller will not otherwise get, for `ParallelError`. */
  undelivered(): V[];
  /** The run has begun to stop early. */
  stopping?(ending: RunEnding): void;
  /** The run is over, and nothing of it is left running. */
  end(ending: RunEnding): void;
}
