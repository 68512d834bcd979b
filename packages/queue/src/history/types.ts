export type JobState = 'waiting' | 'running' | 'completed' | 'failed' | 'cancelled';

/** What a queue knows of a job at the moment of asking. */
export type JobRecord<T = unknown, R = unknown> = {
  readonly id: number;
  readonly item: T;
  readonly lane: string;
  /** When the queue had room for it, as `Date.now()` gives it. */
  readonly submittedAt: number;
  /** From its submission to its first attempt, or to its end if it had none. So far, while it waits. */
  readonly waitedMs: number;
  /** From its first attempt to its end, retries included. So far, while it runs. */
  readonly durationMs: number;
  readonly attempts: number;
  /** It was submitted with `pin`, and has not been read since it ended. */
  readonly pinned: boolean;
} & (
  | { readonly state: 'waiting' | 'running' }
  | { readonly state: 'completed'; readonly value: R }
  | { readonly state: 'failed' | 'cancelled'; readonly error: unknown }
);

export interface JobQuery {
  /** Default: every state. */
  state?: JobState | readonly JobState[] | undefined;
}

export interface EvictEvent<T = unknown, R = unknown> {
  job: JobRecord<T, R>;
  /** The bound that pushed it out. */
  reason: 'count' | 'age';
}

export interface HistoryOptions<T = unknown, R = unknown> {
  /** How many finished jobs are kept, beside the pinned ones. Default 1000. */
  maxJobs?: number | undefined;
  /** How long a finished job is kept. Default `Infinity`. */
  maxAgeMs?: number | undefined;
  /** How many jobs may be pinned. One more is refused with `OverflowError`. Default 10000. */
  maxPinned?: number | undefined;
  /** A job has left the window. If this throws, that is reported as a warning. */
  onEvict?: ((event: EvictEvent<T, R>) => unknown) | undefined;
}
