/** Every call is in exactly one of the counts from `served` to `queued`. */
export interface SimulatedServiceStats {
  calls: number;
  /** Answered with success. */
  served: number;
  /** Refused because the queue was full. */
  rejected: number;
  /** Refused by the rate limit. */
  rateLimited: number;
  /** Refused in an outage. */
  unavailable: number;
  /** Failed by `errorRate`. */
  failed: number;
  /** Given up by the caller. */
  aborted: number;
  /** Being worked on. */
  active: number;
  queued: number;
  /** The most calls that were ever active or queued at once. */
  peakInFlight: number;
  /** Of served calls, from arrival to answer, so with their time in the queue. All 0 before the first. */
  latencyMs: { mean: number; p50: number; p90: number; p99: number; max: number };
}

export function summarize(latencies: readonly number[]): SimulatedServiceStats['latencyMs'] {
  const sorted = Float64Array.from(latencies).sort();
  const percentile = (percent: number): number => sorted[Math.ceil((sorted.length * percent) / 100) - 1] ?? 0;
  return {
    mean: sorted.reduce((sum, ms) => sum + ms, 0) / Math.max(1, sorted.length),
    p50: percentile(50),
    p90: percentile(90),
    p99: percentile(99),
    max: percentile(100),
  };
}
