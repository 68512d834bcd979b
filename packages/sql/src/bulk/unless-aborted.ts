import { onAbort } from '@rivulet/core/internal';

/** Resolves when `wait` does, or as soon as `signal` aborts. */
export function unlessAborted(wait: Promise<unknown>, signal: AbortSignal | undefined): Promise<void> {
  return new Promise((resolve) => {
    const undo = signal && onAbort(signal, resolve);
    void wait.then(() => {
      undo?.();
      resolve();
    });
  });
}
