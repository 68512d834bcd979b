/** Forgives rounding, so that a caller who waits as long as it was told is let in. */
const TOLERANCE_MS = 1e-6;

/** The server's side of a token bucket: it refuses, where core's makes callers wait. */
export class RateLimit {
  readonly #msPerToken: number;
  readonly #burstMs: number;
  #fullAt = -Infinity;

  constructor(tokensPerSecond: number, burst: number = Math.max(1, tokensPerSecond)) {
    this.#msPerToken = 1000 / tokensPerSecond;
    this.#burstMs = burst * this.#msPerToken;
  }

  /** Takes a token and gives 0, or gives the whole milliseconds until there is one. */
  take(time: number): number {
    const fullAt = Math.max(this.#fullAt, time) + this.#msPerToken;
    const waitMs = fullAt - time - this.#burstMs - TOLERANCE_MS;
    if (waitMs > 0) return Math.ceil(waitMs);
    this.#fullAt = fullAt;
    return 0;
  }
}
