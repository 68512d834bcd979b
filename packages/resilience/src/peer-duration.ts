import { numberRule, type Rule } from '@rivulet/core/internal';

const LONGEST_TIMEOUT_MS: number = 2 ** 31 - 1;

/** For a duration that opossum or Bottleneck hands to `setTimeout`, where a longer one would end at once. */
export const aPeerDuration: Rule = numberRule(
  `a number of milliseconds from 0 to ${LONGEST_TIMEOUT_MS} (24 days)`,
  (value) => value >= 0 && value <= LONGEST_TIMEOUT_MS,
);
