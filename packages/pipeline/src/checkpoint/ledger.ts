import type { Ticket } from './ticket.js';

/** Knows which items are finished, and turns that into records. */
export interface Ledger<T> {
  /** Takes in a record of an earlier start. False if it is not one of this ledger's. */
  load(record: unknown[]): boolean;
  /** How many items the loaded records will skip, if that is known. */
  countSkips?(): number;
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

/** In characters, of up to 3 bytes each, so that a record fits the 64 KB of a TEXT column in MySQL. */
const RECORD_LENGTH = 16_000;
const RECORD_ENTRIES = 1000;

export function toRecords(entries: readonly unknown[]): string[] {
  const records: string[] = [];
  const add = (part: readonly unknown[]): void => {
    const record = JSON.stringify(part);
    if (record.length <= RECORD_LENGTH || part.length === 1) records.push(record);
    else {
      add(part.slice(0, part.length >> 1));
      add(part.slice(part.length >> 1));
    }
  };
  for (let at = 0; at < entries.length; at += RECORD_ENTRIES) add(entries.slice(at, at + RECORD_ENTRIES));
  return records;
}
