import type { LimitHold } from '../gates/limit-hold.js';
import { processState } from '../process-state.js';
import { onAbort } from '../time/abort.js';
import type { TaskContext } from '../types.js';

interface Cancellation {
  controller?: AbortController;
  aborted?: { reason: unknown };
  lender?: LimitHold;
  listener?: ((reason: unknown) => void) | undefined;
}

/** The context that a task receives. One is made for each attempt, so it is kept small. */
export class Attempt implements TaskContext {
  declare readonly index: number;
  declare readonly attempt: number;
  #cancellation: Cancellation | undefined;

  constructor(index: number, attempt: number) {
    this.index = index;
    this.attempt = attempt;
  }

  get signal(): AbortSignal {
    const state = Attempt.stateOf(this);
    if (state.controller === undefined) {
      state.controller = new AbortController();
      if (state.aborted) state.controller.abort(state.aborted.reason);
      if (state.lender) processState().lenders.set(state.controller.signal, state.lender);
    }
    return state.controller.signal;
  }

  // These are static so that tasks do not find them on their context.

  static abort(attempt: Attempt, reason: unknown): void {
    const state = Attempt.stateOf(attempt);
    if (state.aborted) return;
    state.aborted = { reason };
    state.listener?.(reason);
    state.controller?.abort(reason);
  }

  static stateOf(attempt: Attempt): Cancellation {
    attempt.#cancellation ??= {};
    return attempt.#cancellation;
  }
}

/**
 * Calls back when the attempt is aborted, without the microseconds that making its signal would cost.
 * Throws the reason if it is aborted already. Gives its undo.
 */
export function onAttemptAbort(context: TaskContext, listener: (reason: unknown) => void): () => void {
  const state = context instanceof Attempt ? Attempt.stateOf(context) : undefined;
  if (state?.aborted) throw state.aborted.reason;
  // An attempt has room for one listener.
  if (state && !state.listener) {
    state.listener = listener;
    return () => {
      if (state.listener === listener) state.listener = undefined;
    };
  }
  const { signal } = context;
  signal.throwIfAborted();
  return onAbort(signal, () => listener(signal.reason));
}
