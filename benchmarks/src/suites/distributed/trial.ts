import { range } from '../../workloads/sequence.js';
import type { Fleet } from './fleet.js';

export interface Trial {
  perSecond: number;
  /** Microseconds of Redis's CPU for each item or admission. */
  redisUs: number;
}

/** Times one call that must add 1 to each of `count` numbers. */
export async function timeSelect(
  fleet: Fleet,
  count: number,
  select: (items: number[]) => Promise<unknown[]>,
): Promise<Trial> {
  const items = range(count);
  const cpuMs = await fleet.redisCpuMs();
  const start = performance.now();
  const results = await select(items);
  const ms = performance.now() - start;
  const redisUs = (((await fleet.redisCpuMs()) - cpuMs) * 1000) / count;
  if (results.length !== count || items.some((item, at) => results[at] !== item + 1)) {
    throw new Error('A result is wrong or missing.');
  }
  return { perSecond: (count / ms) * 1000, redisUs };
}

export function fastest(trials: Trial[]): Trial {
  return trials.reduce((best, trial) => (trial.perSecond > best.perSecond ? trial : best));
}

export function percent(share: number): string {
  return `${(share * 100).toFixed(1)}%`;
}
