import { callSafely, warnOnce } from './warn.js';

type Listener<V> = (from: V, to: V) => unknown;

/** Tells the user's callback, and the runs that share a policy, that its state has changed. */
export class Changes<V> {
  readonly #listeners = new Set<Listener<V>>();
  readonly #report: (error: unknown) => void;

  constructor(optionName: string, callback: Listener<V> | undefined) {
    this.#report = warnOnce(optionName);
    if (callback) this.#listeners.add(callback);
  }

  watch(listener: Listener<V>): () => void {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }

  announce(from: V, to: V): void {
    for (const listener of this.#listeners) callSafely(this.#report, listener, from, to);
  }
}
