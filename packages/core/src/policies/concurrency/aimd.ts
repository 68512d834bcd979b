import { type LimitAlgorithm, type Sample, wasBinding } from './algorithm.js';

export interface AimdOptions {
  /** Cut the limit when the median latency of successes is above this. Default: latency is not looked at. */
  targetLatencyMs?: number | undefined;
  /** Cut the limit when a smaller share of attempts succeeds. Default 0.95. */
  minSuccessRate?: number | undefined;
  /** How often it decides. Default 1000. */
  sampleIntervalMs?: number | undefined;
  /** `'additive'` (default) adds 1; `'aggressive'` adds 10%. */
  increase?: 'additive' | 'aggressive' | undefined;
  /** `'halve'` (default), or `'gradual'`, which takes off 25%. */
  decrease?: 'halve' | 'gradual' | undefined;
}

/** Additive increase, multiplicative decrease: one decision for each interval. */
export class Aimd implements LimitAlgorithm {
  readonly #options: AimdOptions;
  #intervalStart: number | undefined;
  #lastCutAt = -Infinity;
  #samples = 0;
  #successes = 0;
  #slowSuccesses = 0;
  #peakInFlight = 0;

  constructor(options: AimdOptions) {
    this.#options = { ...options };
  }

  update({ startedAt, endedAt, ok, inFlight }: Sample, limit: number): number {
    const { targetLatencyMs = Infinity, minSuccessRate = 0.95, sampleIntervalMs = 1000 } = this.#options;
    // Attempts from before a cut tell of the old limit, so one burst of failures cuts once.
    if (startedAt < this.#lastCutAt) return limit;
    this.#intervalStart ??= startedAt;
    this.#samples++;
    if (ok) this.#successes++;
    if (ok && endedAt - startedAt > targetLatencyMs) this.#slowSuccesses++;
    this.#peakInFlight = Math.max(this.#peakInFlight, inFlight);
    if (endedAt - this.#intervalStart < sampleIntervalMs) return limit;

    // The median is above the target just when more than half are, so no latencies are kept.
    const isHealthy =
      this.#successes / this.#samples >= minSuccessRate && this.#slowSuccesses * 2 <= this.#successes;
    const wasFull = wasBinding(limit, this.#peakInFlight, this.#samples - this.#successes);
    this.#intervalStart = endedAt;
    this.#samples = this.#successes = this.#slowSuccesses = this.#peakInFlight = 0;
    if (!isHealthy) {
      this.#lastCutAt = endedAt;
      return Math.floor(limit * (this.#options.decrease === 'gradual' ? 0.75 : 0.5));
    }
    if (!wasFull) return limit;
    return limit + (this.#options.increase === 'aggressive' ? Math.ceil(limit / 10) : 1);
  }
}
