const BUCKETS = 60;

export interface Outcomes {
  completed: number;
  failed: number;
}

/** How much two growing counters grew within a recent window, to a sixtieth of its length. */
export class OutcomeWindow {
  readonly #windowMs: number;
  /** The counters as they stood before each bucket, and when it opened. */
  readonly #buckets: (Outcomes & { openedAt: number })[] = [];
  #latest: Outcomes = { completed: 0, failed: 0 };

  constructor(windowMs: number) {
    this.#windowMs = windowMs;
  }

  /** Takes the counters as of `time`, and gives their growth in the window that ends then. */
  advance(time: number, { completed, failed }: Outcomes): Outcomes {
    const buckets = this.#buckets;
    while (buckets[0] && time - buckets[0].openedAt >= this.#windowMs) buckets.shift();
    const newest = buckets.at(-1);
    if (!newest || time - newest.openedAt >= this.#windowMs / BUCKETS) {
      buckets.push({ ...this.#latest, openedAt: time });
    }
    this.#latest = { completed, failed };
    return { completed: completed - buckets[0]!.completed, failed: failed - buckets[0]!.failed };
  }
}
