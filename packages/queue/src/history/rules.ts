import {
  aFunction,
  aPositiveDuration,
  checkOptions,
  invalid,
  isObject,
  oneOf,
  type Rule,
  type Rules,
  rule,
  wholeOrInfinite,
} from '@rivulet/core/internal';
import type { HistoryOptions, JobQuery } from './types.js';

const historyRules: Rules<HistoryOptions> = {
  maxJobs: wholeOrInfinite(0),
  maxAgeMs: aPositiveDuration,
  maxPinned: wholeOrInfinite(1),
  onEvict: aFunction,
};

export function checkHistory(value: unknown, name: string): void {
  if (isObject(value)) checkOptions(value, historyRules, name);
  else if (typeof value !== 'boolean')
    throw invalid(name, 'true, false or an object such as { maxJobs }', value);
}

// An id from a URL is a string, which would otherwise look like a job that has been evicted.
export const anId: Rule = rule('a number, as enqueue gives', (value) => typeof value === 'number');

const aState: Rule = oneOf(
  ['waiting', 'running', 'completed', 'failed', 'cancelled'],
  ', or an array of them',
);

export const queryRules: Rules<JobQuery> = {
  state: (value, name) => {
    for (const state of [value].flat()) aState(state, name);
  },
};
