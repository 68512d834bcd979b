import type { RateLimit, TokenBucketOptions } from '@rivulet/core';
import { aCost, aPositiveNumber, Bucket, checkOptions, type Rules } from '@rivulet/core/internal';
import { aName, type Link, type Script } from '../../redis/link.js';
import type { Settings } from './exchange.js';
import { FleetBudget, type Kind } from './fleet-budget.js';
import { BUCKET_LEDGER } from './ledgers.js';
import { FleetRateLimit } from './rate-limit.js';
import { rateScript } from './script.js';

export interface ClusterTokenBucketOptions<T = unknown> extends TokenBucketOptions<T> {
  /** This process's own limit while Redis is unreachable. By default attempts wait for `maxOutageMs` and fail. */
  fallback?: Omit<TokenBucketOptions, 'cost'> | undefined;
}

export interface ClusterTokenBucket<T = unknown> extends RateLimit<T> {
  /** Takes effect in every process, for waiters too. A burst that was left to its default follows the rate. */
  setRate(tokensPerSecond: number): void;
}

const rateRules = { tokensPerSecond: aPositiveNumber, burst: aPositiveNumber };
const rules: Rules<ClusterTokenBucketOptions> = {
  ...rateRules,
  cost: aCost,
  fallback: (value, name) => checkOptions(value, rateRules, name, ['tokensPerSecond']),
};

const script: Script = rateScript(BUCKET_LEDGER);
const kind: Kind = {
  capacityName: 'burst',
  cycleMs: ({ pace, capacity }) => (capacity / pace) * 1000,
  describe: ({ pace, capacity }) => `{ tokensPerSecond: ${pace}, burst: ${capacity} }`,
};

export function createTokenBucket<T>(
  link: Link,
  id: string,
  options: ClusterTokenBucketOptions<T>,
): ClusterTokenBucket<T> {
  link.assertOpen();
  aName(id, 'id');
  checkOptions(options, rules, '', ['tokensPerSecond']);
  const { tokensPerSecond, burst, cost = 1, fallback } = options;
  const settingsFor = (pace: number, isTuned: boolean): Settings => ({
    pace,
    capacity: burst ?? Math.max(1, pace),
    isTuned,
  });
  const local = fallback && new Bucket(fallback);
  if (typeof cost === 'number') local?.checkCost(cost);
  const address = { link, script, keys: [link.key('bucket', id)] as const };
  const label = `The token bucket ${JSON.stringify(id)}`;
  const budget = new FleetBudget(address, label, kind, settingsFor(tokensPerSecond, false), local);
  return Object.assign(new FleetRateLimit(budget, cost), {
    setRate(rate: number): void {
      aPositiveNumber(rate, 'tokensPerSecond');
      budget.declare(settingsFor(rate, true));
    },
  });
}
