import type { Sample } from './metric.js';

const BOUNDS_MS = new Float64Array([
  1, 5, 10, 25, 50, 100, 250, 500, 1000, 2500, 5000, 10_000, 30_000, 60_000, 300_000,
]);

/** The durations of one label. prom-client's `observe` checks and hashes its labels on every call; this only adds. */
export class Histogram {
  /** One count for each bound, and one for what is past the last. */
  readonly #counts = new Float64Array(BOUNDS_MS.length + 1);
  #sumMs = 0;

  add(durationMs: number): void {
    let bucket = 0;
    while (bucket < BOUNDS_MS.length && durationMs > BOUNDS_MS[bucket]!) bucket++;
    this.#counts[bucket]!++;
    this.#sumMs += durationMs;
  }

  /** In seconds, with each bucket including those below it. */
  *samples(name: string, run: string): Iterable<Sample> {
    let count = 0;
    for (const [bucket, added] of this.#counts.entries()) {
      const boundMs = BOUNDS_MS[bucket];
      const le = boundMs === undefined ? '+Inf' : boundMs / 1000;
      count += added;
      yield { metricName: `${name}_bucket`, labels: { run, le }, value: count };
    }
    yield { metricName: `${name}_sum`, labels: { run }, value: this.#sumMs / 1000 };
    yield { metricName: `${name}_count`, labels: { run }, value: count };
  }
}
