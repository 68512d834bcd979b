import { isGate } from '../gates/gate.js';
import { checkBatchTuning } from '../policies/batch-tuner.js';
import { breakerRules } from '../policies/breaker.js';
import { checkAdaptive } from '../policies/concurrency/adaptive.js';
import { checkQuota } from '../policies/rate/quota.js';
import { checkBucket } from '../policies/rate/token-bucket.js';
import { retryRules } from '../policies/retry/retry.js';
import { checkOptions } from './check.js';
import {
  aBoolean,
  aDuration,
  aFunction,
  aPositiveDuration,
  aPositiveNumber,
  argumentError,
  aSignal,
  aString,
  hasMethod,
  invalid,
  isObject,
  oneOf,
  type Rule,
  type Rules,
  refusal,
  wholeNumber,
  wholeOrInfinite,
} from './rules.js';
import type { BatchOptions, InBatchesOptions, PerKeyOptions, RunOptions, SettleOptions } from './types.js';

const fixedConcurrency: Rule = wholeOrInfinite(1, ", 'auto', adaptive options or a ConcurrencyLimit");
const retryCount: Rule = wholeOrInfinite(0, ', or an object such as { retries }');
const aCount: Rule = wholeOrInfinite(1);

function checkConcurrency(value: unknown, name: string): void {
  if (isGate(value)) aCount((value as { limit?: unknown }).limit, `${name}.limit`);
  else if (isObject(value)) checkAdaptive(value, name);
  else if (value !== 'auto') fixedConcurrency(value, name);
}

export function isQuotaOptions(value: unknown): boolean {
  return isObject(value) && !('tokensPerSecond' in value) && ('limit' in value || 'intervalMs' in value);
}

function checkRate(value: unknown, name: string): void {
  (isQuotaOptions(value) ? checkQuota : checkBucket)(value, name);
}

function checkBreaker(value: unknown, name: string): void {
  checkOptions(value, breakerRules, name);
}

function oneOrMany(check: Rule): Rule {
  return (value, name) => {
    if (!Array.isArray(value)) check(value, name);
    else for (const [index, each] of value.entries()) check(each, `${name}[${index}]`);
  };
}

function orGate(check: Rule): Rule {
  return (value, name) => {
    if (isGate(value)) return;
    // Read as options, a Bottleneck or an opossum would be refused for one of its private fields.
    if (hasMethod(value, 'on')) throw invalid(name, 'wrapped by fromBottleneck or fromOpossum', value);
    check(value, name);
  };
}

function notShared(check: Rule): Rule {
  return (value, name) => {
    if (isGate(value)) throw invalid(name, 'plain options, from which each key gets its own', value);
    check(value, name);
  };
}

export const perKeyRules: Rules<PerKeyOptions> = {
  key: aFunction,
  concurrency: aCount,
  rateLimit: oneOrMany(notShared(checkRate)),
  circuitBreaker: notShared(checkBreaker),
};

const commonRules: Rules<SettleOptions> = {
  concurrency: checkConcurrency,
  ordered: aBoolean,
  bufferSize: wholeOrInfinite(0),
  maxFailures: aCount,
  retry: (value, name) => (isObject(value) ? checkOptions(value, retryRules, name) : retryCount(value, name)),
  timeoutMs: aPositiveDuration,
  timeoutGraceMs: aDuration,
  stopGraceMs: aDuration,
  signal: aSignal,
  rateLimit: oneOrMany(orGate(checkRate)),
  circuitBreaker: orGate(checkBreaker),
  perKey: (value, name) => checkOptions(value, perKeyRules, name, ['key']),
  name: aString,
  total: wholeNumber(0),
  observers: (value, name) => {
    if (!Array.isArray(value)) throw invalid(name, 'an array of functions', value);
    oneOrMany(aFunction)(value, name);
  },
  onStart: aFunction,
  onComplete: aFunction,
  onRetry: aFunction,
  onError: aFunction,
  onThrottle: aFunction,
  onDrain: aFunction,
  onProgress: aFunction,
  progressIntervalMs: aPositiveDuration,
};

export const runRules: Rules<RunOptions> = {
  ...commonRules,
  errorMode: oneOf(['fail-fast', 'collect', 'best-effort']),
};

export const settleRules: Rules<RunOptions> = {
  ...commonRules,
  errorMode: refusal('left out of the settle operators, where a failure is a value'),
};

export const inBatchesRules: Rules<InBatchesOptions> = {
  batchSize: aCount,
  batchTimeoutMs: aDuration,
  maxBatchWeight: aPositiveNumber,
  weigh: aFunction,
};

export const batchRules: Rules<BatchOptions> = {
  ...runRules,
  ...inBatchesRules,
  batchSize: (value, name) => (isObject(value) ? checkBatchTuning(value, name) : aCount(value, name)),
};

export function checkBatchOptions(options: BatchOptions<never>, rules: Rules): void {
  checkOptions(options, rules, '', ['batchSize']);
  if ((options.maxBatchWeight === undefined) !== (options.weigh === undefined)) {
    throw argumentError(
      TypeError,
      'maxBatchWeight and weigh must be given together: a limit, and a function that weighs an item',
    );
  }
}
