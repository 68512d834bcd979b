import { hasMethod } from '../options/rules.js';
import type { TaskContext } from '../types.js';

/** `'ignored'` says nothing of the service: the attempt was cancelled, or never made. */
export type PermitOutcome = 'success' | 'failure' | 'ignored';

export interface Permit {
  /** Called exactly once, when the attempt has ended. */
  release(outcome: PermitOutcome, error?: unknown): void;
}

/** Admits attempts. Any gate fits `rateLimit` and `circuitBreaker`. */
export interface Gate<T = unknown> {
  /**
   * Gives a permit, at once if it can, or throws to fail the attempt. A gate that waits should stop
   * waiting when `context.signal` aborts; a permit that comes too late is released as `'ignored'`.
   */
  acquire: (item: T, context: TaskContext) => Permit | PromiseLike<Permit>;
  /** A rate limit that has this is told of each `retryAfterMs`. */
  pause?(durationMs: number): unknown;
}

/** A gate that fits `concurrency`. It is acquired once for each item, and held through its retries. */
export interface LimitGate<T = unknown> extends Gate<T> {
  readonly limit: number;
}

export function isGate(value: unknown): value is Gate<never> {
  return hasMethod(value, 'acquire');
}

/**
 * Core's own gates keep their workings under this key. A run asks those directly, which lets it charge
 * several together. The key is shared by the ESM and CJS builds; change it when the workings change shape.
 */
export const WORKINGS: unique symbol = Symbol.for('rivulet.gate.v1');
