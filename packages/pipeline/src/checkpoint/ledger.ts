import type { Ticket } from './ticket.js';

/** Knows which items are finished, and turns that into records. */
export interface Ledger<T> {
  /** Takes in a record of an earlier start. False if it is not one of this ledger's. */
  load(record: unknown[]): boolean;
  admit(item: T): Ticket | undefined;
  /** The records of what has finished since the last call. */
  takeUnsaved(): string[];
  /** Records that stand for all that was loaded or taken. Absent if they would be no shorter. */
  compact?(): string[];
}

/** Reports its key once nothing that came of the item is left. */
export class CountingTicket<Key> implements Ticket {
  readonly #key: Key;
  readonly #finish: (key: Key) => void;
  #left = 1;

  constructor(key: Key, finish: (key: Key) => void) {
    this.#key = key;
    this.#finish = finish;
  }

  add(count: number): void {
    this.#left += count;
    if (this.#left === 0) this.#finish(this.#key);
  }

  done(): void {
    this.add(-1);
  }

  fail(): void {
    this.#left = Infinity;
  }
}

/** Keeps each record far below the longest string, and below what databases take in one value. */
const RECORD_ENTRIES = 1000;

export function toRecords(entries: readonly unknown[]): string[] {
  const records: string[] = [];
  for (let at = 0; at < entries.length; at += RECORD_ENTRIES)
    records.push(JSON.stringify(entries.slice(at, at + RECORD_ENTRIES)));
  return records;
}
