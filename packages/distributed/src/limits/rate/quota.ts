import type { QuotaOptions, RateLimit } from '@rivulet/core';
import {
  aCost,
  aPositiveDuration,
  aPositiveNumber,
  checkOptions,
  type Rules,
  SlidingWindow,
} from '@rivulet/core/internal';
import { aName, type Link, type Script } from '../../redis/link.js';
import { FOREVER_MS } from './exchange.js';
import { FleetBudget, type Kind } from './fleet-budget.js';
import { QUOTA_LEDGER } from './ledgers.js';
import { FleetRateLimit } from './rate-limit.js';
import { rateScript } from './script.js';

export interface ClusterQuotaOptions<T = unknown> extends QuotaOptions<T> {
  /** This process's own limit while Redis is unreachable. By default attempts wait for `maxOutageMs` and fail. */
  fallback?: Omit<QuotaOptions, 'cost'> | undefined;
}

const windowRules = { limit: aPositiveNumber, intervalMs: aPositiveDuration };
const rules: Rules<ClusterQuotaOptions> = {
  ...windowRules,
  cost: aCost,
  fallback: (value, name) => checkOptions(value, windowRules, name, ['limit', 'intervalMs']),
};

const script: Script = rateScript(QUOTA_LEDGER);
const kind: Kind = {
  capacityName: 'limit',
  cycleMs: ({ pace }) => pace,
  describe: ({ pace, capacity }) => `{ limit: ${capacity}, intervalMs: ${pace} }`,
};

export function createQuota<T>(link: Link, id: string, options: ClusterQuotaOptions<T>): RateLimit<T> {
  link.assertOpen();
  aName(id, 'id');
  checkOptions(options, rules, '', ['limit', 'intervalMs']);
  const { limit, intervalMs, cost = 1, fallback } = options;
  const local = fallback && new SlidingWindow(fallback);
  if (typeof cost === 'number') local?.checkCost(cost);
  const address = { link, script, keys: [link.key('quota', id), link.key('quota', id, 'log')] as const };
  const settings = { pace: Math.min(intervalMs, FOREVER_MS), capacity: limit, isTuned: false };
  const label = `The quota ${JSON.stringify(id)}`;
  return new FleetRateLimit(new FleetBudget(address, label, kind, settings, local), cost);
}
