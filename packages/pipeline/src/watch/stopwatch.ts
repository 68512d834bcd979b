import { now } from '@rivulet/core/internal';

/** Enough that the first call, which runs cold, does not decide the estimate. */
const CALLS_TIMED = 32;
const MICROTASKS_FOLLOWED = 6;

/**
 * Estimates how long calls keep the thread, which a timer cannot see because it never fires during one.
 * It times only the first few calls after each sample.
 */
export class Stopwatch {
  /** Callers use `time` while this is set. */
  isArmed = false;
  #timed = 0;
  #timedMs = 0;
  #callsBefore = 0;
  #awaiterStartedAt: number | undefined;

  time<R>(call: () => R): R {
    const startedAt = now();
    try {
      return call();
    } finally {
      this.#stop(startedAt);
    }
  }

  /**
   * Also times what the task does after awaiting things that are ready. Microtasks run in order, so all that
   * is queued between two markers runs between them, round after round.
   */
  timeTask<R>(call: () => R): R {
    let startedAt = 0;
    let isOver = false;
    const mark = (rounds: number, action: () => void): void =>
      void Promise.resolve().then(() => {
        if (isOver) return;
        action();
        if (rounds > 1) mark(rounds - 1, action);
      });
    mark(MICROTASKS_FOLLOWED, () => {
      startedAt = now();
    });
    let result: R | undefined;
    try {
      result = this.time(call);
      return result;
    } finally {
      // What follows the task's end is the work of the next stage.
      const end = (): void => {
        isOver = true;
      };
      if (result instanceof Promise) result.then(end, end);
      else end();
      mark(MICROTASKS_FOLLOWED, () => {
        this.#timedMs += now() - startedAt;
      });
    }
  }

  /** Times the code that is about to await `promise`, until it yields or `endAwaiter` is called. */
  timeAwaiter(promise: Promise<unknown>): void {
    const start = (): void => {
      this.#awaiterStartedAt = now();
      Promise.resolve().then(() => this.endAwaiter());
    };
    promise.then(start, () => {});
  }

  endAwaiter(): void {
    if (this.#awaiterStartedAt !== undefined) this.#stop(this.#awaiterStartedAt);
    this.#awaiterStartedAt = undefined;
  }

  /** The time of all calls since the last lap, given how many there have ever been. Arms it again. */
  lap(calls: number): number {
    const spentMs = this.#timedMs * Math.max(1, (calls - this.#callsBefore) / (this.#timed || 1));
    this.#callsBefore = calls;
    this.#timed = this.#timedMs = 0;
    this.isArmed = true;
    return spentMs;
  }

  #stop(startedAt: number): void {
    this.#timedMs += now() - startedAt;
    if (++this.#timed >= CALLS_TIMED) this.isArmed = false;
  }
}
