import { onAbort } from './abort.js';
import { Timer } from './clock.js';

/** Waits for any length of time. On abort it rejects at once with the signal's reason, and leaves nothing behind. */
export function sleep(durationMs: number, signal?: AbortSignal): Promise<void> {
  return new Promise((resolve, reject) => {
    signal?.throwIfAborted();
    const timer = new Timer(durationMs, () => {
      unwatch?.();
      resolve();
    });
    const unwatch: (() => void) | undefined =
      signal &&
      onAbort(signal, () => {
        timer.cancel();
        unwatch?.();
        reject(signal.reason);
      });
  });
}
