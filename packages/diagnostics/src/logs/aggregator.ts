import { now, type RunLedger } from '@rivulet/core/internal';

const MEASURES = [
  'itemsPerSecond',
  'failuresPerSecond',
  'retriesPerSecond',
  'active',
  'queued',
  'concurrency',
] as const;
type Measure = (typeof MEASURES)[number];

/** One figure over the window. `current` is the latest sample, and `mean` is weighted by time. */
export interface WindowSummary {
  min: number;
  max: number;
  mean: number;
  current: number;
}

/** All the runs of one name, over the window. */
export interface Aggregate extends Record<Measure, WindowSummary> {
  name: string;
  samples: number;
}

interface Sample extends Record<Measure, number> {
  at: number;
  spanMs: number;
  busy: boolean;
}

interface Series {
  samples: Sample[];
  counted: { finished: number; failed: number; retries: number };
}

export class Aggregator {
  readonly #ledger: RunLedger;
  readonly #windowMs: number;
  readonly #series = new Map<string, Series>();
  #sampledAt = now();

  constructor(ledger: RunLedger, windowMs: number) {
    this.#ledger = ledger;
    this.#windowMs = windowMs;
  }

  sample(): void {
    const at = now();
    const spanMs = at - this.#sampledAt;
    if (spanMs <= 0) return;
    this.#sampledAt = at;
    for (const [name, totals] of this.#ledger.read()) {
      const { completed, failed, retries, active, queued, concurrency, running } = totals;
      const series = this.#series.get(name);
      const before = series?.counted ?? { finished: 0, failed: 0, retries: 0 };
      const finished = completed + failed;
      const changed = finished > before.finished || retries > before.retries;
      const samples = series?.samples ?? [];
      while (samples[0] && samples[0].at <= at - this.#windowMs) samples.shift();
      samples.push({
        ...{ at, spanMs, busy: changed || running > 0, active, queued, concurrency },
        itemsPerSecond: ((finished - before.finished) * 1000) / spanMs,
        failuresPerSecond: ((failed - before.failed) * 1000) / spanMs,
        retriesPerSecond: ((retries - before.retries) * 1000) / spanMs,
      });
      this.#series.set(name, { samples, counted: { finished, failed, retries } });
    }
  }

  /** Leaves out names that did nothing within the window. */
  read(): Aggregate[] {
    return [...this.#series]
      .filter(([, { samples }]) => samples.some((sample) => sample.busy))
      .map(([name, { samples }]) => {
        const summaries = MEASURES.map((measure) => [measure, summarize(samples, measure)]);
        return { name, samples: samples.length, ...Object.fromEntries(summaries) };
      });
  }
}

function summarize(samples: Sample[], measure: Measure): WindowSummary {
  const summary = { min: Infinity, max: -Infinity, mean: 0, current: 0 };
  let totalMs = 0;
  for (const { [measure]: value, spanMs } of samples) {
    summary.min = Math.min(summary.min, value);
    summary.max = Math.max(summary.max, value);
    summary.mean += value * spanMs;
    summary.current = value;
    totalMs += spanMs;
  }
  summary.mean /= totalMs;
  return summary;
}
