interface Watch {
  callbacks: Set<() => void>;
  listener(): void;
}

const watches = new WeakMap<AbortSignal, Watch>();

/**
 * Calls back when the signal aborts, and returns its undo. Any number of callers share one listener,
 * so a long-lived signal never reaches Node's listener warning.
 */
export function onAbort(signal: AbortSignal, callback: () => void): () => void {
  let watch = watches.get(signal);
  if (watch === undefined) {
    const callbacks = new Set<() => void>();
    watch = {
      callbacks,
      listener: () => {
        for (const each of callbacks) each();
      },
    };
    watches.set(signal, watch);
    signal.addEventListener('abort', watch.listener);
  }
  const { callbacks, listener } = watch;
  callbacks.add(callback);
  return () => {
    if (!callbacks.delete(callback) || callbacks.size > 0) return;
    watches.delete(signal);
    signal.removeEventListener('abort', listener);
  };
}
