import { anAmount } from '@rivulet/core/internal';
import type { Random } from '../random.js';

type Draw = (random: Random) => number;

/** Each has a mean of 1. */
export const DISTRIBUTIONS = {
  constant: (): number => 1,
  exponential: (random: Random): number => -Math.log(1 - random()),
  'heavy-tailed': (random: Random): number => Math.exp(standardNormal(random) - 0.5),
} satisfies Record<string, Draw>;

/** Box and Muller's transform. */
function standardNormal(random: Random): number {
  return Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());
}

export function latencyDraw(latencyMs: number | Draw, distribution: keyof typeof DISTRIBUTIONS): Draw {
  if (typeof latencyMs === 'number') {
    return (random: Random): number => latencyMs * DISTRIBUTIONS[distribution](random);
  }
  return (random: Random): number => {
    const drawnMs = latencyMs(random);
    anAmount(drawnMs, 'The result of latencyMs');
    return drawnMs;
  };
}

/** Timers count whole milliseconds. Rounding up or down by chance keeps the mean, however small. */
export function roundByChance(ms: number, random: Random): number {
  return Math.floor(ms + random());
}
