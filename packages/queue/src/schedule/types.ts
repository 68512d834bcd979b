import type { Observer, RunOptions } from '@rivulet/core';

export interface ScheduleOptions
  extends Pick<RunOptions<Date, unknown>, 'retry' | 'timeoutMs' | 'stopGraceMs'> {
  /** Names the schedule in warnings, metrics and spans. Default `'schedule'`. */
  name?: string | undefined;
  /** An IANA name, such as `'Europe/Oslo'`. Default: the machine's zone. */
  timeZone?: string | undefined;
  /** Also run once at the start. Default false. */
  runAtStart?: boolean | undefined;
  /** Start a run while an earlier one is still going. Default false: that time is skipped. */
  overlap?: boolean | undefined;
  /** How long a timed-out action that has not settled still counts as running. Default 5000. */
  timeoutGraceMs?: number | undefined;
  /** Aborts the schedule. */
  signal?: AbortSignal | undefined;
  /** Observers of each run. */
  observers?: readonly Observer[] | undefined;
  /** A run failed, after its retries. Default: a process warning. */
  onError?: ((event: { error: unknown; scheduledAt: Date }) => unknown) | undefined;
  /** A time was skipped because the last run was still going. */
  onSkip?: ((event: { scheduledAt: Date }) => unknown) | undefined;
}

export interface Schedule extends AsyncDisposable {
  readonly name: string;
  /** When the action is next due; `undefined` once closed, or past its last time. */
  readonly nextAt: Date | undefined;
  /** Runs in progress. */
  readonly active: number;
  /** Starts no more runs, and waits for those in progress. Never rejects. */
  close(): Promise<void>;
  /** Starts no more runs, aborts those in progress and waits up to `stopGraceMs` for them. Never rejects. */
  abort(reason?: unknown): Promise<void>;
}
