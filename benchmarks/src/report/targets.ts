import type { Timing } from '../measure/race.js';
import { megabytes, times } from './format.js';

export interface Verdict {
  target: string;
  measured: string;
  met: boolean;
}

export interface Targets<Name extends string> {
  /** Takes at most `factor` times the time of the other. */
  within(factor: number, other: Name): Verdict;
  /** Is at least `factor` times as fast as the other. */
  atLeast(factor: number, other: Name): Verdict;
  aheadOf(other: Name): Verdict;
}

/** Judges one contestant of a race. Each target is worded from the number that decides it. */
export function targetsFor<Name extends string>(
  timings: Record<Name, Timing>,
  subject: NoInfer<Name>,
): Targets<Name> {
  const cost = (other: Name): number => timings[subject].ms / timings[other].ms;
  const speed = (other: Name): number => timings[other].ms / timings[subject].ms;
  const verdict = (claim: string, ratio: number, met: boolean): Verdict => ({
    target: `${subject}: ${claim}`,
    measured: times(ratio),
    met,
  });
  return {
    within: (factor, other) =>
      verdict(`at most ${factor}x the time of ${other}`, cost(other), cost(other) <= factor),
    atLeast: (factor, other) =>
      verdict(`at least ${factor}x as fast as ${other}`, speed(other), speed(other) >= factor),
    aheadOf: (other) => verdict(`faster than ${other}`, speed(other), speed(other) > 1),
  };
}

// Room for compiled code. Over millions of items it is far less than a byte for each.
const SAME_HEAP_BYTES = 500_000;

export function samePeakHeap(subject: string, smallBytes: number, largeBytes: number): Verdict {
  const growth = largeBytes - smallBytes;
  return {
    target: `${subject}: the same peak heap (at most ${megabytes(SAME_HEAP_BYTES)} more)`,
    measured: megabytes(growth),
    met: growth <= SAME_HEAP_BYTES,
  };
}

export function tenfoldTime(subject: string, smallMs: number, largeMs: number): Verdict {
  const ratio = largeMs / smallMs;
  return {
    target: `${subject}: 10x the items take about 10x the time (8x to 12x)`,
    measured: times(ratio),
    met: ratio >= 8 && ratio <= 12,
  };
}
