/** In the batch operators the counts are of batches, but for `itemsCompleted`, `total`, `percent` and `etaMs`. */
export interface RunStats {
  name: string;
  /** Items whose first attempt has been made, or refused by a gate. */
  started: number;
  /** Items that succeeded. */
  completed: number;
  /** Items that failed for good. */
  failed: number;
  retries: number;
  timeouts: number;
  /** Tasks that ignored their signal past its grace, and were left running. */
  abandoned: number;
  /** Waits reported to `onThrottle`, except those for a slot, which are a busy run's normal state. */
  throttled: number;
  /** Tasks running now. */
  active: number;
  /** Items that are read but neither running nor finished. */
  queued: number;
  /** The limit in force. */
  concurrency: number;
  elapsedMs: number;
  /** Finished items, failed ones too, per second since the start. */
  itemsPerSecond: number;
  /** The share of finished items that failed, from 0 to 1. */
  errorRate: number;
  /** Batch operators only: the source's items in batches that succeeded. */
  itemsCompleted?: number;
  total?: number;
  /** From 0 to 100, when the total is known. */
  percent?: number;
  /** When the total is known and an item has finished. */
  etaMs?: number;
}

export class Counts {
  started = 0;
  completed = 0;
  failed = 0;
  cancelled = 0;
  retries = 0;
  timeouts = 0;
  abandoned = 0;
  throttled = 0;
  active = 0;
  /** The source's items in batches that succeeded, and in those that failed. */
  itemsCompleted = 0;
  itemsFailed = 0;
}

export interface RunFacts {
  name: string;
  queued: number;
  concurrency: number;
  elapsedMs: number;
  total: number | undefined;
  batches: boolean;
}

export function buildStats(counts: Counts, facts: RunFacts): RunStats {
  const { started, completed, failed, retries, timeouts, abandoned, throttled, active } = counts;
  const { name, queued, concurrency, elapsedMs, total } = facts;
  const finished = completed + failed;
  const stats: RunStats = {
    name,
    started,
    completed,
    failed,
    retries,
    timeouts,
    abandoned,
    throttled,
    active,
    queued,
    concurrency,
    elapsedMs,
    itemsPerSecond: elapsedMs > 0 ? (finished * 1000) / elapsedMs : 0,
    errorRate: finished > 0 ? failed / finished : 0,
  };
  if (facts.batches) stats.itemsCompleted = counts.itemsCompleted;
  if (total !== undefined) {
    const done = facts.batches ? counts.itemsCompleted + counts.itemsFailed : finished;
    stats.total = total;
    stats.percent = done >= total ? 100 : (done * 100) / total;
    if (done >= total) stats.etaMs = 0;
    else if (done > 0) stats.etaMs = ((total - done) * elapsedMs) / done;
  }
  return stats;
}
