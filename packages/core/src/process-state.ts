import type { LimitHold } from './gates/limit-hold.js';
import type { Observer } from './observe/events.js';

interface ProcessState {
  /** Replaced, never changed in place, so that an observer may register or remove another. */
  observers: readonly { observer: Observer }[];
  /** The last number given to a waiter. Lower numbers go first in every line. */
  ticket: number;
  /** For a task's signal, the shared slot that the task can lend to a run that it starts. */
  lenders: WeakMap<AbortSignal, LimitHold>;
}

let state: ProcessState | undefined;

/** Kept on the global object, so that the ESM and CJS builds act as one when both are loaded. */
export function processState(): ProcessState {
  const home = globalThis as Record<symbol, ProcessState | undefined>;
  state ??= home[Symbol.for('rivulet.state.v1')] ??= { observers: [], ticket: 0, lenders: new WeakMap() };
  return state;
}
