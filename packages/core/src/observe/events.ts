import type { CircuitState } from '../policies/breaker.js';
import type { Task } from '../types.js';
import type { RunStats } from './stats.js';

export interface ItemEvent<T = unknown> {
  item: T;
  index: number;
  /** The attempt that this event is about, from 1. */
  attempt: number;
  /** Ends the run as `'fail-fast'` would: with `reason`, else the item's error, else a `StoppedError`. */
  stop(reason?: unknown): void;
}

export interface StartEvent<T = unknown> extends ItemEvent<T> {
  /** How long the item waited at limits and breakers before its first attempt. */
  waitedMs: number;
}

export interface CompleteEvent<T = unknown, R = unknown> extends ItemEvent<T> {
  value: R;
  /** How long the attempt took. */
  durationMs: number;
}

export interface FailureEvent<T = unknown> extends ItemEvent<T> {
  error: unknown;
  /** How long the attempt took; 0 if a gate refused it. */
  durationMs: number;
}

export interface RetryEvent<T = unknown> extends FailureEvent<T> {
  /** The wait before the next attempt. */
  delayMs: number;
}

/** What had to be waited for: a slot, the stream's reader, a rate limit, a breaker or an error's `retryAfterMs`. */
export type ThrottleReason = 'concurrency' | 'buffer' | 'rate-limit' | 'circuit-breaker' | 'retry-after';

/** `item` and `index` are present when an attempt waits, and absent when intake does. */
export interface ThrottleEvent<T = unknown> {
  reason: ThrottleReason;
  item?: T;
  index?: number;
}

export interface RunEnding {
  /** `'aborted'` is by the run's signal, and `'closed'` by a reader that left the stream. */
  status: 'completed' | 'failed' | 'aborted' | 'closed';
  /** What the run rejects with. */
  error?: unknown;
}

/** A hook that throws is reported as a warning, and the run goes on. */
export interface Hooks<T, R> {
  /** Before an item's first attempt. Awaited. */
  onStart?: ((event: StartEvent<T>) => unknown) | undefined;
  /** After an item succeeds. Awaited. */
  onComplete?: ((event: CompleteEvent<T, R>) => unknown) | undefined;
  /** After a failed attempt that will be tried again, before the delay. Awaited. */
  onRetry?: ((event: RetryEvent<T>) => unknown) | undefined;
  /** After an item fails for good. Awaited. */
  onError?: ((event: FailureEvent<T>) => unknown) | undefined;
  /** When intake or an attempt has to wait. */
  onThrottle?: ((event: ThrottleEvent<T>) => unknown) | undefined;
  /** When the run has ended, however it ended. Awaited for up to `stopGraceMs`. */
  onDrain?: ((stats: RunStats, ending: RunEnding) => unknown) | undefined;
  /** Every `progressIntervalMs`, and once at the end. */
  onProgress?: ((stats: RunStats) => unknown) | undefined;
}

/** The arguments of each event's listeners. Every `start` is followed by one `complete`, `error` or `cancel`. */
export interface RunEventMap {
  start: [event: StartEvent];
  complete: [event: CompleteEvent];
  retry: [event: RetryEvent];
  error: [event: FailureEvent];
  /** A started item was cut short because the run stopped. */
  cancel: [event: ItemEvent];
  throttle: [event: ThrottleEvent];
  /** `key` is present for a `perKey` breaker. */
  breakerChange: [event: { from: CircuitState; to: CircuitState; key?: unknown }];
  limitChange: [event: { from: number; to: number }];
  drain: [stats: RunStats, ending: RunEnding];
}

/** One call of an operator, as observers see it. */
export interface Run {
  readonly name: string;
  stats(): RunStats;
  /** What holds the run back now. `'tasks'` means that only running tasks are left. */
  waitingFor(): ThrottleReason | 'source' | 'tasks';
  /** The worst state among the run's breakers, those of keys in hand included; undefined if it has none. */
  breakerState(): CircuitState | undefined;
  /** Listeners are not awaited. One that throws is reported as a warning. */
  on<Name extends keyof RunEventMap>(event: Name, listener: (...args: RunEventMap[Name]) => unknown): void;
  off<Name extends keyof RunEventMap>(event: Name, listener: (...args: RunEventMap[Name]) => unknown): void;
  /** Replaces the task for every later attempt. The wrapper must call the task and return what it returns. */
  wrap(wrapper: (task: Task<unknown, unknown>) => Task<unknown, unknown>): void;
}

/** Called with a run before it reads its first item. */
export type Observer = (run: Run) => void;
