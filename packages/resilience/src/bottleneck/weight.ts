import { type Rule, wholeNumber } from '@rivulet/core/internal';

// Bottleneck checks nothing here: NaN would stall its queue for good, and a fraction would make its counts drift.
const aWeight: Rule = wholeNumber(0);

export function weightOf<T>(item: T, weigh: ((item: T) => number) | undefined): number {
  const weight = weigh ? weigh(item) : 1;
  aWeight(weight, 'What weigh returns');
  return weight;
}
