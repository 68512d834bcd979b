import { LONGEST_TIMEOUT_MS } from './clock.js';

// Taken at import: this is about the real process, and fake timers would jump to it.
const { setInterval: realSetInterval, clearInterval: realClearInterval } = globalThis;

/**
 * Holds the process open. A stalled run can still be ended by its signal, but `AbortSignal.timeout`
 * does not keep Node alive, so without this the process would exit in mid-run.
 */
export class KeepAlive {
  readonly #handle: ReturnType<typeof setInterval> = realSetInterval(() => {}, LONGEST_TIMEOUT_MS);

  holdProcess(hold: boolean): void {
    if (hold) this.#handle.ref?.();
    else this.#handle.unref?.();
  }

  cancel(): void {
    realClearInterval(this.#handle);
  }
}
