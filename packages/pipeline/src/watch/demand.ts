import type { PipelineBottleneck } from './stats.js';

const HALF_LIFE_MS = 10_000;

type Reason = PipelineBottleneck['reason'];

/** How long one part of a pipeline has been fully taken up, and by what. */
export class Demand {
  readonly #whole = new Map<Reason, number>();
  readonly #recent = new Map<Reason, number>();

  /** Call once for each sample, before `add`. */
  age(spanMs: number): void {
    for (const [reason, ms] of this.#recent) this.#recent.set(reason, ms * 0.5 ** (spanMs / HALF_LIFE_MS));
  }

  add(reason: Reason, ms: number): void {
    for (const times of [this.#whole, this.#recent]) times.set(reason, (times.get(reason) ?? 0) + ms);
  }

  /** The sum, and the reason for most of it. */
  read(onlyRecent: boolean): { ms: number; reason: Reason | undefined } {
    const entries = [...(onlyRecent ? this.#recent : this.#whole)].sort((a, b) => b[1] - a[1]);
    return { ms: entries.reduce((sum, [, ms]) => sum + ms, 0), reason: entries[0]?.[0] };
  }
}
