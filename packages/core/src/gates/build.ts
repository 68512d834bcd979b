import { argumentError } from '../options/rules.js';
import { isQuotaOptions } from '../options/run-rules.js';
import type { RateLimitOptions, RunOptions } from '../options/types.js';
import { Breaker } from '../policies/breaker.js';
import type { AdaptiveOptions } from '../policies/concurrency/adaptive.js';
import { Slots } from '../policies/concurrency/slots.js';
import { type Charge, createCharge } from '../policies/rate/budget.js';
import { type QuotaOptions, SlidingWindow } from '../policies/rate/quota.js';
import { Bucket, type TokenBucketOptions } from '../policies/rate/token-bucket.js';
import { type Gate, isGate, type LimitGate, WORKINGS } from './gate.js';
import { Gates } from './gates.js';

function workingsOf<T>(gate: Gate<T>): Gates<T> | undefined {
  return (gate as { [WORKINGS]?: Gates<T> })[WORKINGS];
}

function chargeFor<T>(options: RateLimitOptions<T>): Charge<T> {
  const budget = isQuotaOptions(options)
    ? new SlidingWindow(options as QuotaOptions<T>)
    : new Bucket(options as TokenBucketOptions<T>);
  return createCharge(budget, options.cost);
}

/** Turns checked options and shared instances into the gates of one run or key. */
export function buildGates<T>(
  rateLimit: RunOptions<T>['rateLimit'],
  circuitBreaker: RunOptions<T>['circuitBreaker'],
): Gates<T> {
  const gates = new Gates<T>();
  for (const rate of [rateLimit ?? []].flat() as (RateLimitOptions<T> | Gate<T>)[]) {
    const charge = isGate(rate) ? workingsOf(rate as Gate<T>)?.charges[0] : chargeFor(rate);
    if (charge === undefined) gates.foreignRates.push(rate as Gate<T>);
    else if (gates.charges.some(({ budget }) => budget === charge.budget)) {
      throw argumentError(
        TypeError,
        'rateLimit lists one bucket or quota twice. List it once, with the whole cost.',
      );
    } else gates.charges.push(charge);
  }
  if (isGate(circuitBreaker)) {
    gates.breaker = workingsOf(circuitBreaker as Gate<T>)?.breaker;
    if (gates.breaker === undefined) gates.foreignBreaker = circuitBreaker as Gate<T>;
  } else if (circuitBreaker) gates.breaker = new Breaker(circuitBreaker);
  return gates;
}

export function buildLimit<T>(concurrency: 'auto' | AdaptiveOptions | LimitGate<T>): Slots | LimitGate<T> {
  if (!isGate(concurrency)) return new Slots(concurrency);
  return workingsOf(concurrency as LimitGate<T>)?.slots ?? (concurrency as LimitGate<T>);
}
