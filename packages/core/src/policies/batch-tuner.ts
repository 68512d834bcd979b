import { checkOptions } from '../options/check.js';
import { aPositiveDuration, invalid, type Rules, wholeNumber } from '../options/rules.js';

export interface BatchTuningOptions {
  min: number;
  max: number;
  /** Size batches to take this long. Default: size them for the best throughput. */
  targetLatencyMs?: number | undefined;
}

const rules: Rules<BatchTuningOptions> = {
  min: wholeNumber(1),
  max: wholeNumber(1),
  targetLatencyMs: aPositiveDuration,
};

export function checkBatchTuning(options: unknown, path: string): void {
  checkOptions(options, rules, path, ['min', 'max']);
  const { min, max } = options as BatchTuningOptions;
  if (max < min) throw invalid(`${path}.max`, `at least min (${min})`, max, RangeError);
}

/** Batches to a decision. Their median counts, so a few stragglers change nothing. */
const WINDOW = 7;

/** Durations in, a batch size out. It has no clock. */
export class BatchTuner {
  size: number;
  readonly #options: BatchTuningOptions;
  #timeoutMs: number;
  #durations: number[] = [];
  #lastMsPerItem = Infinity;
  /** The logarithm of the factor by which the search for throughput moves next. */
  #step: number = Math.LN2;

  constructor(options: BatchTuningOptions, timeoutMs: number) {
    this.#options = { ...options };
    this.#timeoutMs = timeoutMs;
    this.size = options.min;
  }

  succeeded(length: number, durationMs: number): void {
    const { size } = this;
    const { targetLatencyMs } = this.#options;
    if (length === size) this.#durations.push(durationMs);
    // Batches of another size say nothing of this one, except that a short one was already too slow.
    else if (length > size || targetLatencyMs === undefined) return;
    else this.#durations.push(durationMs > targetLatencyMs ? (durationMs * size) / length : targetLatencyMs);
    if (this.#durations.length < WINDOW) return;

    const medianMs = this.#durations.sort((a, b) => a - b)[WINDOW >> 1]!;
    // The power damps the swings of a task whose time grows faster than its batch.
    const wanted = targetLatencyMs
      ? size * (targetLatencyMs / medianMs) ** 0.7
      : this.#climb(medianMs / size);
    const growthWithinTimeout = Math.max(1, (0.75 * this.#timeoutMs) / medianMs || 2);
    this.#resize(Math.min(wanted, size * Math.min(2, growthWithinTimeout)));
  }

  timedOut(length: number, durationMs: number): void {
    this.#timeoutMs = durationMs;
    // Going by the batch's own length, those that were in flight together shrink the size once.
    if (length / 2 >= this.size) return;
    this.#lastMsPerItem = Infinity;
    this.#resize(length / 2);
  }

  /** Keeps going while items get cheaper. Otherwise, and at a bound, turns round with a shorter step. */
  #climb(msPerItem: number): number {
    const { min, max } = this.#options;
    // A tie goes to the larger size, which makes fewer calls.
    const goesOn =
      this.#step > 0
        ? msPerItem <= this.#lastMsPerItem && this.size < max
        : msPerItem < this.#lastMsPerItem && this.size > min;
    const stride = Math.min(Math.LN2, Math.max(0.15, Math.abs(this.#step) * (goesOn ? 1.4 : 0.5)));
    this.#step = Math.sign(this.#step) * (goesOn ? stride : -stride);
    this.#lastMsPerItem = msPerItem;
    return this.size + Math.sign(this.#step) * Math.max(1, Math.abs(this.size * Math.expm1(this.#step)));
  }

  #resize(wanted: number): void {
    this.size = Math.min(this.#options.max, Math.max(this.#options.min, Math.round(wanted)));
    this.#durations = [];
  }
}
