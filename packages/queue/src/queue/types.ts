import type { RunStats, SettleOptions } from '@rivulet/core';
import type { HistoryOptions, JobQuery, JobRecord } from '../history/types.js';
import type { BoardSignal, ReactionOptions } from '../signals/types.js';

export interface LaneOptions {
  name: string;
  /** How many jobs may wait in this lane. Default: the queue's `capacity`. */
  capacity?: number | undefined;
  /** The lane gets a turn once this many jobs of other lanes have gone ahead of it. Default `Infinity`. */
  maxSkips?: number | undefined;
}

export interface QueueOptions<T = unknown, R = unknown>
  extends Omit<SettleOptions<T, R>, 'ordered' | 'maxFailures' | 'total'>,
    ReactionOptions {
  /** How many jobs may wait to start, in each lane. Default 1024; `Infinity` lifts the bound. */
  capacity?: number | undefined;
  /** Whether a submitter waits for room (the default), or gets an `OverflowError`. */
  whenFull?: 'wait' | 'fail' | undefined;
  /** From the highest priority to the lowest. Default: one lane, `'default'`. */
  lanes?: readonly (string | LaneOptions)[] | undefined;
  /** The lane of a job that names none. Default: the last. */
  defaultLane?: string | undefined;
  /** Remember recent jobs, for `job` and `jobs`. Default false. */
  history?: boolean | HistoryOptions<T, R> | undefined;
  /** The `maxWaitMs` of a job that gives none. Default `Infinity`. */
  maxWaitMs?: number | undefined;
}

export interface JobOptions {
  /** One of the queue's `lanes`. Default: its `defaultLane`. */
  lane?: string | undefined;
  /** Cancels the job. A task that submits to its own queue must pass its `context.signal`. */
  signal?: AbortSignal | undefined;
  /** For `enqueue`: keep the job in the `history` until `job(id)` has returned it finished. */
  pin?: boolean | undefined;
  /** Rejects with a `WaitTimeoutError` if the job has not started by then. The wait for room counts. */
  maxWaitMs?: number | undefined;
  /** The board signal that led to this job, and so to what its task raises. A trigger fills it in. */
  cause?: BoardSignal | undefined;
}

export interface EnqueuedJob<R = unknown> {
  /** Also the `index` that the task and the hooks see. */
  id: number;
  /** Safe to ignore: it never becomes an unhandled rejection. */
  result: Promise<R>;
}

/** A job that an abort kept from finishing. */
export interface UnfinishedJob<T = unknown> {
  id: number;
  item: T;
  lane: string;
  /** Whether it had started, so that part of its work may be done. */
  started: boolean;
}

export interface QueueStats extends RunStats {
  /** Jobs that ended by a signal, `maxWaitMs` or an abort. */
  cancelled: number;
  /** Submitters that are waiting for room. They are not among the `queued`. */
  blocked: number;
  /** Submissions refused with an `OverflowError`. */
  overflowed: number;
  /** How many jobs wait to start in each lane. */
  lanes: Record<string, number>;
}

export interface Queue<T = unknown, R = unknown> extends AsyncDisposable {
  readonly name: string;
  /** The limit in force. Raising it starts jobs at once; lowering it takes effect as jobs end. */
  concurrency: number;
  readonly isPaused: boolean;
  /** Submits a job and gives its result. */
  run(item: T, options?: JobOptions): Promise<R>;
  /** Submits a job, and resolves once the queue has room for it. Its failure goes to `onError`, or else to a warning. */
  enqueue(item: T, options?: JobOptions): Promise<EnqueuedJob<R>>;
  /** Starts no more jobs until `resume`. Those that have started go on, retries included. */
  pause(): void;
  resume(): void;
  /** Resolves when no job is waiting or running. */
  idle(): Promise<void>;
  /** Takes no more jobs, ends a pause, and resolves when every job has settled. Never rejects. */
  close(): Promise<void>;
  /**
   * Takes no more jobs, rejects those that wait with `reason` (default: a `StoppedError`), and aborts
   * those that run. Resolves, within `stopGraceMs`, with the jobs that were left undone.
   */
  abort(reason?: unknown): Promise<UnfinishedJob<T>[]>;
  stats(): QueueStats;
  /** What the `history` knows of a job, unless it has been evicted. Reading a finished job releases its pin. */
  job(id: number): JobRecord<T, R> | undefined;
  /** The jobs in the `history`, in the order that they came in. */
  jobs(query?: JobQuery): JobRecord<T, R>[];
}
