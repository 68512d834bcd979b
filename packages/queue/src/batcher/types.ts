import type { BatchOptions, InBatchesOptions, RunStats, SettleOptions, TaskContext } from '@rivulet/core';

/** Gives one entry for each item, in the same order. An entry that is an `Error` fails only its own call. */
export type BatchTask<T, R> = (
  items: T[],
  context: TaskContext,
) => readonly (R | Error)[] | PromiseLike<readonly (R | Error)[]>;

/** As in core's batch operators, a batch is the item: hooks, keys and costs all receive `T[]`. */
export interface BatcherOptions<T = unknown, R = unknown>
  extends Omit<SettleOptions<T[], readonly (R | Error)[]>, 'ordered' | 'maxFailures' | 'total'>,
    Omit<InBatchesOptions<T>, 'batchSize'>,
    Pick<BatchOptions<T>, 'batchSize'> {
  /** Send a partial batch this long after its first call. Default 0: on the next turn of the timers. */
  batchTimeoutMs?: number | undefined;
  /** How many calls may wait for a batch. One more rejects with `OverflowError`. Default `Infinity`. */
  capacity?: number | undefined;
}

export interface Batcher<T, R> extends AsyncDisposable {
  /** Adds the item to a batch, and gives its own result. It may be passed around unbound. */
  run: (item: T) => Promise<R>;
  /** Sends the calls made so far as soon as there are slots, without waiting for their batch to fill. */
  flush(): void;
  /** Core's stats, in which a batch is the item. */
  stats(): RunStats;
  /** Refuses new calls, flushes, and resolves once every call has settled. */
  close(): Promise<void>;
}
