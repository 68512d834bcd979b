import type { LimitHold } from '../gates/limit-hold.js';
import { processState } from '../process-state.js';
import type { TaskContext } from '../types.js';

interface Cancellation {
  controller?: AbortController;
  aborted?: { reason: unknown };
  lender?: LimitHold;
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
    const state = Attempt.#stateOf(this);
    if (state.controller === undefined) {
      state.controller = new AbortController();
      if (state.aborted) state.controller.abort(state.aborted.reason);
      if (state.lender) processState().lenders.set(state.controller.signal, state.lender);
    }
    return state.controller.signal;
  }

  // These are static so that tasks do not find them on their context.

  static abort(attempt: Attempt, reason: unknown): void {
    const state = Attempt.#stateOf(attempt);
    state.aborted ??= { reason };
    state.controller?.abort(reason);
  }

  static setLender(attempt: Attempt, lender: LimitHold): void {
    Attempt.#stateOf(attempt).lender = lender;
  }

  static #stateOf(attempt: Attempt): Cancellation {
    attempt.#cancellation ??= {};
    return attempt.#cancellation;
  }
}
