import type { Lane } from '../sources/intake.js';
import type { KeyTable } from './key-table.js';

/**
 * Gates that belong to where an item goes, such as an HTTP origin, and that may outlive the run. They act
 * as a key's do, beside any `perKey` of the user's, and an error's `retryAfterMs` pauses only them.
 */
export class Destinations<T> {
  constructor(
    /** If it throws, the item fails. */
    readonly of: (item: T) => unknown,
    readonly table: KeyTable<T>,
    /** As `Breaker.outageRetries`, of the breakers in the table. */
    readonly outageRetries: number,
  ) {}

  /** The lane of one item, which must pass its destination's gates as well as its key's. */
  route(lane: Lane<T>, item: T): Lane<T> {
    const { of, table } = this;
    let destination: unknown;
    try {
      destination = of(item);
    } catch (error) {
      return { ...lane, failure: { error } };
    }
    const finished = (): void => {
      table.close(destination);
      lane.finished();
    };
    return { ...lane, gates: [table.open(destination), ...lane.gates], finished };
  }
}

/** The option by which Rivulet's own packages give a run its `Destinations`. */
export const DESTINATIONS: unique symbol = Symbol('destinations');
