import { numberRule, type Rules, refusal, settleRules } from '@rivulet/core/internal';
import type { ClusterWorkOptions } from './types.js';

export const DEFAULT_LEASE_MS = 15_000;

const callersOwn = refusal('given to the caller, such as cluster.selectParallel, and not to work');

export const workRules: Rules<
  ClusterWorkOptions & Record<'errorMode' | 'maxFailures' | 'ordered' | 'total', never>
> = {
  ...settleRules,
  errorMode: callersOwn,
  maxFailures: callersOwn,
  ordered: callersOwn,
  total: callersOwn,
  leaseMs: numberRule(
    'a whole number of milliseconds from 100 to 86400000',
    (value) => Number.isInteger(value) && value >= 100 && value <= 86_400_000,
  ),
};
