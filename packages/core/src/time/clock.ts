// The globals are looked up on each use, so that fake timers work whenever they are installed.

const { setTimeout: firstSetTimeout, performance: firstPerformance } = globalThis;

/** The timer as it was at import, before any fake one. */
export { firstSetTimeout };

/** False while fake timers are installed. */
export function timersAreUnchanged(): boolean {
  return setTimeout === firstSetTimeout;
}

/** Monotonic milliseconds. */
export function now(): number {
  // On Node the global `performance` is a getter, which costs a third as much as reading the clock.
  return timersAreUnchanged() ? firstPerformance.now() : performance.now();
}

/** `setTimeout` fires at once when given more than this. */
export const LONGEST_TIMEOUT_MS: number = 2 ** 31 - 1;

export interface Cancellable {
  cancel(): void;
}

/** A timeout of any length, `Infinity` included. */
export class Timer implements Cancellable {
  #handle: ReturnType<typeof setTimeout> | undefined;
  #holdsProcess = true;

  constructor(delayMs: number, callback: () => void) {
    this.#arm(delayMs, callback);
  }

  /** Whether the timer keeps a Node process alive. It does unless told otherwise. */
  holdProcess(hold: boolean): this {
    this.#holdsProcess = hold;
    if (hold) this.#handle?.ref?.();
    else this.#handle?.unref?.();
    return this;
  }

  cancel(): void {
    clearTimeout(this.#handle);
  }

  #arm(delayMs: number, callback: () => void): void {
    this.#handle =
      delayMs > LONGEST_TIMEOUT_MS
        ? setTimeout(() => this.#arm(delayMs - LONGEST_TIMEOUT_MS, callback), LONGEST_TIMEOUT_MS)
        : setTimeout(callback, Math.max(0, Math.ceil(delayMs)));
    if (!this.#holdsProcess) this.holdProcess(false);
  }
}

/** Calls back once the event loop has had a turn. */
export function nextTurn(callback: () => void): Cancellable {
  if (typeof setImmediate !== 'function') return new Timer(0, callback);
  const handle = setImmediate(callback);
  return { cancel: () => clearImmediate(handle) };
}

/** Waits for a promise that never rejects, but no longer than `limitMs`. */
export function waitAtMost(limitMs: number, promise: PromiseLike<unknown>): Promise<void> {
  return new Promise((resolve) => {
    const timer = new Timer(limitMs, resolve);
    promise.then(() => {
      timer.cancel();
      resolve();
    });
  });
}
