import { pipeline } from '@rivulet/pipeline';
import { virtualClock } from '@rivulet/testing';
import { onTestFinished } from 'vitest';

export const range = (length) => [...Array(length).keys()];
export const wait = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
export const taking = (ms) => (item) => wait(ms).then(() => item);

export async function* trickle(count, everyMs) {
  for (let n = 0; n < count; n++) yield wait(everyMs).then(() => n);
}

export function useClock() {
  const clock = virtualClock();
  onTestFinished(clock.close);
  return clock;
}

/** Runs what `build` makes of the source, and gives the final stats. */
export async function statsOf(source, build, options?) {
  let stats: import('@rivulet/pipeline').PipelineStats;
  await build(pipeline(source, { ...options, onDrain: (final) => (stats = final) }));
  return stats;
}
