import { numberRule, type Rule } from '@rivulet/core/internal';

/** Gives numbers from 0 up to, but not including, 1. */
export type Random = () => number;

export const aSeed: Rule = numberRule('a whole number', Number.isSafeInteger);
export const aProbability: Rule = numberRule('a number from 0 to 1', (value) => value >= 0 && value <= 1);

const TWO_TO_32 = 2 ** 32;
const GOLDEN_STEP = 0x9e3779b9;

/** A sequence that depends on its keys alone, so no draw can disturb another item's. */
export function randomFor(...keys: number[]): Random {
  let state = 0;
  for (const key of keys) {
    state = scramble((state + GOLDEN_STEP) ^ key);
    state = scramble((state + GOLDEN_STEP) ^ Math.floor(key / TWO_TO_32));
  }
  return (): number => {
    state = (state + GOLDEN_STEP) | 0;
    return scramble(state) / TWO_TO_32;
  };
}

/** MurmurHash3's finalizer: each bit that goes in flips about half of those that come out. */
function scramble(value: number): number {
  let bits = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return (bits ^ (bits >>> 16)) >>> 0;
}
