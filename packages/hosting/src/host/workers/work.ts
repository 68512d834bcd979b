import type { WorkerContext } from '../types.js';

/** What one start of a worker is given. */
export interface Shift {
  readonly context: WorkerContext;
  /** Aborts when it is a queue's turn to close, which is after all that may feed it. */
  readonly draining: AbortSignal;
  /** Set by work that knows which accepted items have no outcome yet. */
  unfinished: (() => unknown[]) | undefined;
  /** Set once the work turns out to be a queue. */
  becomeQueue(): void;
  /** Whether the user's function has called `intake` itself. */
  usedIntake: boolean;
}

/** Resolves when the work has ended, and rejects if it crashed. */
export type Work = (shift: Shift) => Promise<unknown>;
