/** One attempt that said something of the service's health. */
export interface Sample {
  startedAt: number;
  endedAt: number;
  ok: boolean;
  /** Attempts that were running when this one started, itself included. */
  inFlight: number;
}

/** Samples in, a limit out. An algorithm has no clock and enforces nothing. */
export interface LimitAlgorithm {
  /** Gives the new limit, a whole number. The caller keeps it within the bounds, and the user may have set it. */
  update(sample: Sample, limit: number): number;
}

/** Whether the limit held work back. After failures, slots are also held by items that wait to retry. */
export function wasBinding(limit: number, peakInFlight: number, failures: number): boolean {
  return peakInFlight * (failures > 0 ? 2 : 1) >= limit;
}
