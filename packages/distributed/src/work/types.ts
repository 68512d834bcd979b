import type { SettleOptions } from '@rivulet/core';

/** Core's options, which apply to this process's share of the items, from all callers together. */
export interface ClusterWorkOptions<T = unknown, R = unknown>
  extends Omit<SettleOptions<T, R>, 'ordered' | 'maxFailures' | 'total'> {
  /**
   * How long a worker may be silent before its items go to another, which takes up to two thirds as long
   * again. A live worker renews its leases, unless a task blocks the event loop. Default 15000.
   */
  leaseMs?: number | undefined;
}

/** What `cluster.work` gives. It keeps the process alive until it is closed. */
export interface ClusterWorker extends AsyncDisposable {
  /** Takes no more items, finishes those in hand, and sends their results. Never rejects. */
  close(): Promise<void>;
  /** Aborts running tasks with `reason`, and hands unfinished items back to the fleet. Never rejects. */
  abort(reason?: unknown): Promise<void>;
}
