export type FaultKind =
  'kill' | 'restart-database' | 'cut-database' | 'silence-database' | 'api-down' | 'drop-api-connections';

export interface Fault {
  kind: FaultKind;
  /** The share of the input that is in the table when it strikes: unlike a time, the same on any machine. */
  at: number;
  /** How long an outage lasts. */
  durationMs: number;
}

const OUTAGES: FaultKind[] = ['restart-database', 'cut-database', 'api-down', 'drop-api-connections'];
const ROWS_PER_ROUND = 100_000;
// The job notices silence only when a query times out, which is too slow for the short form.
const FEWEST_ROWS_FOR_SILENCE = 20_000;

/** Numbers in [0, 1) from a linear congruential generator. */
function seeded(seed: number): () => number {
  // Spread out, or neighbouring seeds would begin alike.
  let state = Math.imul(seed ^ (seed >>> 15), 0x9e3779b1);
  return () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return state / 2 ** 32;
  };
}

/** The faults of a seed in order: more and longer ones for more rows. */
export function schedule(seed: number, rows: number): Fault[] {
  const random = seeded(seed);
  const between = (low: number, high: number): number => low + random() * (high - low);
  const longestMs = Math.min(20_000, Math.max(500, rows / 20));
  const outages: FaultKind[] = rows < FEWEST_ROWS_FOR_SILENCE ? OUTAGES : [...OUTAGES, 'silence-database'];
  const faults: Fault[] = [];
  for (let round = 0; round < Math.ceil(rows / ROWS_PER_ROUND); round++) {
    // A kill hides a leak, so the middle of the input is left to one process.
    faults.push({ kind: 'kill', at: between(0.02, 0.15), durationMs: 0 });
    faults.push({ kind: 'kill', at: between(0.7, 0.8), durationMs: 0 });
    for (const kind of outages) {
      faults.push({ kind, at: between(0.05, 0.7), durationMs: Math.round(between(0.2, 1) * longestMs) });
    }
  }
  return faults.sort((a, b) => a.at - b.at);
}
