export type BackoffName =
  'exponential' | 'exponential-jitter' | 'decorrelated-jitter' | 'linear' | 'linear-jitter';

type Formula = (retry: number, baseMs: number, maxMs: number, previousMs: number) => number;

// The cap comes before the jitter, so that delays stay spread out once they reach it.
const exponential: Formula = (retry, baseMs, maxMs) => Math.min(maxMs, baseMs && baseMs * 2 ** (retry - 1));
const linear: Formula = (retry, baseMs, maxMs) => Math.min(maxMs, baseMs * retry);

function between(low: number, high: number): number {
  return high === Infinity ? high : low + Math.random() * (high - low);
}

export const BACKOFFS: Record<BackoffName, Formula> = {
  exponential,
  'exponential-jitter': (...args) => between(0, exponential(...args)),
  'decorrelated-jitter': (_retry, baseMs, maxMs, previousMs) =>
    between(Math.min(baseMs, maxMs), Math.min(maxMs, 3 * Math.max(baseMs, previousMs))),
  linear,
  'linear-jitter': (...args) => between(0, linear(...args)),
};
