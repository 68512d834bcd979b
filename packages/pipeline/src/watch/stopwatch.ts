import { now } from '@rivulet/core/internal';

/** Enough that the first call, which runs cold, does not decide the estimate. */
const CALLS_TIMED = 32;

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

  time<R>(call: () => R): R {
    const startedAt = now();
    try {
      return call();
    } finally {
      this.#stop(startedAt);
    }
  }

  /** Times the code that awaits the promise which `resolve` resolves. It runs between these two microtasks. */
  timeAwaiter(resolve: () => void): void {
    let startedAt = 0;
    Promise.resolve().then(() => {
      startedAt = now();
    });
    resolve();
    Promise.resolve().then(() => this.#stop(startedAt));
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
