import type { Sample } from './algorithm.js';

/** What `'auto'` has seen since its last decision. */
export class Round {
  successes = 0;
  failures = 0;
  /** The most attempts in flight at which one succeeded, and the fewest at which one failed. */
  highestSuccess = 0;
  lowestFailure = Infinity;
  /** Successes whose latency counts. */
  timed = 0;
  #sum = 0;
  #squares = 0;
  readonly #openedAt: number;

  constructor(openedAt: number) {
    this.#openedAt = openedAt;
  }

  add({ startedAt, endedAt, ok, inFlight }: Sample, limit: number): void {
    if (!ok) {
      this.failures++;
      this.lowestFailure = Math.min(this.lowestFailure, inFlight);
      return;
    }
    this.successes++;
    this.highestSuccess = Math.max(this.highestSuccess, inFlight);
    // Timing starts once the last decision shows. Older attempts count from then on, or only quick ones would.
    if (this.timed === 0 && (startedAt < this.#openedAt || inFlight > limit)) return;
    // Logarithms tame heavy tails. The added millisecond hides timer noise, and allows zero.
    const latency = Math.log(endedAt - startedAt + 1);
    this.timed++;
    this.#sum += latency;
    this.#squares += latency ** 2;
  }

  /** The mean logarithm, so a difference of two is a ratio. */
  get latency(): number {
    return this.#sum / this.timed;
  }

  /** The standard deviation of the logarithms. */
  get spread(): number {
    return Math.sqrt(Math.max(0, this.#squares / this.timed - this.latency ** 2));
  }

  /** The standard error of `latency`. */
  get noise(): number {
    return this.spread / Math.sqrt(this.timed);
  }
}
