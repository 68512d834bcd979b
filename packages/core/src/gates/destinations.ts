import type { KeyTable } from './key-table.js';

/**
 * Gates that belong to where an item goes, such as an HTTP origin, and that may outlive the run. They act
 * as a key's do, beside any `perKey` of the user's, and an error's `retryAfterMs` pauses only them.
 */
export interface Destinations<T> {
  /** If it throws, the item fails. */
  of(item: T): unknown;
  readonly table: KeyTable<T>;
  /** As `Breaker.outageRetries`, of the breakers in the table. */
  readonly outageRetries: number;
}

/** The option by which Rivulet's own packages give a run its `Destinations`. */
export const DESTINATIONS: unique symbol = Symbol('destinations');
