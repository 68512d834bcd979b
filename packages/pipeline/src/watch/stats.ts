/** Counts are exact. Times are sampled, and add up to the time that the stage has been running. */
export interface StageStats {
  name: string;
  /** Items that the stage has taken. After `batch`, a batch is an item. */
  itemsIn: number;
  /** Items that it has passed on, or in a final stage, finished. */
  itemsOut: number;
  /** Items that failed for good, dead letters included. */
  failed: number;
  /** Only of a `cases` stage: items that it skipped, since they matched no lane and there was no `otherwise`. */
  unmatched?: number;
  /** Time at work. A second with half of the slots in use counts as half a second. */
  busyMs: number;
  /** The sum of the three waits. */
  waitingMs: number;
  /** Waiting for the source or an earlier stage. */
  inputWaitMs: number;
  /** Waiting at a rate limit, a breaker or a shared concurrency limit, or for a retry. */
  limitWaitMs: number;
  /** Held back by a later stage or the consumer. */
  outputWaitMs: number;
}

/** What sets a pipeline's pace. */
export interface PipelineBottleneck {
  /** `'consumer'` is the loop that reads the pipeline, and `'tasks'` the stage's own work. */
  reason: 'source' | 'consumer' | 'tasks' | 'rate-limit' | 'circuit-breaker' | 'retry-after';
  /** Absent for the source and the consumer. */
  stage?: string;
}

export interface PipelineStats {
  name: string;
  elapsedMs: number;
  /** Items read from the source. */
  itemsIn: number;
  /** How many of those the checkpoint had as finished. */
  itemsSkipped: number;
  /** How many have come all the way, left early or been skipped. An estimate until the pipeline completes. */
  itemsFinished: number;
  /** Failures of all stages. */
  failed: number;
  total?: number;
  /** From 0 to 100, when the total is known. */
  percent?: number;
  /** When the total is known and an item has finished. */
  etaMs?: number;
  /** The stages that run a task, first to last. */
  stages: StageStats[];
  /** Of the last seconds while the pipeline runs, and of its whole time at the end. Absent until the first sample. */
  bottleneck?: PipelineBottleneck;
}
