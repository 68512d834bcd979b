import {
  aDuration,
  aFunction,
  aString,
  isObject,
  type Rule,
  type Rules,
  rule,
  wholeNumber,
  wholeOrInfinite,
} from '@rivulet/core/internal';
import type {
  RaiseOptions,
  SignalBoardOptions,
  SignalQuery,
  SubscribeOptions,
  TriggerOptions,
} from './types.js';

const CHANGES = ['raised', 'retracted', 'expired', 'evicted'];

const aKey: Rule = rule(
  'a string or a number',
  (value) => typeof value === 'string' || (typeof value === 'number' && !Number.isNaN(value)),
);
const someChanges: Rule = rule(
  `a list of any of '${CHANGES.join("', '")}'`,
  (value) => Array.isArray(value) && value.every((change) => CHANGES.includes(change)),
);

export const aName: Rule = rule(
  "text without * or ?, such as 'db.down'",
  (value) => typeof value === 'string' && /^[^*?]+$/.test(value),
);
export const aCause: Rule = rule(
  'a signal from a board',
  (value) => isObject(value) && typeof value.name === 'string' && Array.isArray(value.causes),
);

export const boardRules: Rules<SignalBoardOptions> = {
  capacity: wholeOrInfinite(1),
  ttlMs: aDuration,
  maxDepth: wholeNumber(1),
  onError: aFunction,
};
export const raiseRules: Rules<RaiseOptions> = {
  payload: () => {},
  key: aKey,
  ttlMs: aDuration,
  cause: aCause,
};
export const queryRules: Rules<SignalQuery> = { key: aKey, withinMs: aDuration };
export const subscribeRules: Rules<SubscribeOptions> = {
  key: aKey,
  changes: someChanges,
  capacity: wholeOrInfinite(1),
};
export const triggerRules: Rules<TriggerOptions> = { lane: aString, ...subscribeRules };
