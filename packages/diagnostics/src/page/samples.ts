import type { RunStats } from '@rivulet/core';

export const SAMPLE_INTERVAL_MS = 1000;
const MAX_SAMPLES = 120;

export interface Sample {
  elapsedMs: number;
  finished: number;
  /** Since the sample before. */
  itemsPerSecond: number;
  concurrency: number;
}

export function addSample(samples: Sample[], { elapsedMs, completed, failed, concurrency }: RunStats): void {
  const last = samples.at(-1) ?? { elapsedMs: 0, finished: 0 };
  const spanMs = elapsedMs - last.elapsedMs;
  // A run that has only just begun would give a wild rate.
  if (spanMs < SAMPLE_INTERVAL_MS / 4) return;
  const finished = completed + failed;
  const itemsPerSecond = ((finished - last.finished) * 1000) / spanMs;
  if (samples.push({ elapsedMs, finished, itemsPerSecond, concurrency }) > MAX_SAMPLES) samples.shift();
}
