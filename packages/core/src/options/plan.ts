import { buildGates, buildLimit } from '../gates/build.js';
import { DESTINATIONS, type Destinations } from '../gates/destinations.js';
import type { LimitGate } from '../gates/gate.js';
import type { Gates } from '../gates/gates.js';
import type { Hooks, Observer } from '../observe/events.js';
import { pickHooks } from '../observe/run-events.js';
import type { Slots } from '../policies/concurrency/slots.js';
import { planRetry, type RetryPlan } from '../policies/retry/retry.js';
import type { ErrorMode, PerKeyOptions, RunOptions } from './types.js';

/** What sets one operator apart from the others. */
export interface Operator {
  name: string;
  streams?: boolean;
  settles?: boolean;
  batches?: boolean;
  /** Plumbing that observers are not told about. */
  hidden?: boolean;
  /** Properties to set on the `Run` that observers get, for other packages to read. */
  marks?: object;
}

/** Checked options with every default filled in. */
export interface Plan<T, R> {
  readonly settles: boolean;
  readonly batches: boolean;
  readonly hidden: boolean;
  readonly marks: object | undefined;
  readonly name: string;
  /** The fixed limit, when there is no `limitGate`. */
  readonly concurrency: number;
  readonly limitGate: Slots | LimitGate<T> | undefined;
  readonly ordered: boolean;
  readonly bufferSize: number;
  readonly errorMode: ErrorMode;
  readonly maxFailures: number;
  readonly retry: RetryPlan;
  readonly timeoutMs: number;
  readonly timeoutGraceMs: number;
  readonly stopGraceMs: number;
  readonly signal: AbortSignal | undefined;
  readonly gates: Gates<T> | undefined;
  readonly perKey: PerKeyOptions<T> | undefined;
  readonly destinations: Destinations<T> | undefined;
  readonly total: number | undefined;
  readonly observers: readonly Observer[] | undefined;
  readonly hooks: Hooks<T, R> | undefined;
  readonly progressIntervalMs: number;
}

export function planRun<T, R>(operator: Operator, options: RunOptions<T, R>, total?: number): Plan<T, R> {
  const { concurrency = 16, maxFailures, perKey, rateLimit, circuitBreaker } = options;
  const gates = rateLimit || circuitBreaker ? buildGates(rateLimit, circuitBreaker) : undefined;
  const keyBreaker = perKey && buildGates(undefined, perKey.circuitBreaker).breaker;
  const destinations = (options as { [DESTINATIONS]?: Destinations<T> })[DESTINATIONS];
  const outageRetries = Math.max(
    gates?.breaker?.outageRetries ?? 0,
    keyBreaker?.outageRetries ?? 0,
    destinations?.outageRetries ?? 0,
  );
  const isFixed = typeof concurrency === 'number';
  return {
    settles: !!operator.settles,
    batches: !!operator.batches,
    hidden: !!operator.hidden,
    marks: operator.marks,
    name: options.name ?? operator.name,
    concurrency: isFixed ? concurrency : 0,
    limitGate: isFixed ? undefined : buildLimit(concurrency),
    ordered: options.ordered ?? !operator.streams,
    bufferSize: options.bufferSize ?? (operator.batches ? 4 : 1024),
    errorMode: operator.settles
      ? 'best-effort'
      : (options.errorMode ?? (maxFailures === undefined ? 'fail-fast' : 'collect')),
    maxFailures: maxFailures ?? Infinity,
    retry: planRetry(options.retry, outageRetries),
    timeoutMs: options.timeoutMs ?? Infinity,
    timeoutGraceMs: options.timeoutGraceMs ?? (perKey ? 5000 : 0),
    stopGraceMs: options.stopGraceMs ?? 5000,
    signal: options.signal,
    gates,
    perKey,
    destinations,
    total: options.total ?? total,
    observers: options.observers,
    hooks: pickHooks(options),
    progressIntervalMs: options.progressIntervalMs ?? 1000,
  };
}
