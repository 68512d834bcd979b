import { argumentError } from '@rivulet/core/internal';
import { IdTable } from './id-table.js';
import { CountingTicket, type Ledger, toRecords } from './ledger.js';
import type { Ticket } from './ticket.js';

/** The first item with an id, or the one that follows `repeat` others with it. */
type Entry = string | [id: string, repeat: number];

function isEntry(value: unknown): value is Entry {
  if (typeof value === 'string') return true;
  return Array.isArray(value) && typeof value[0] === 'string' && Number.isSafeInteger(value[1]);
}

/** V8 keeps a substring of 13 characters or more as a view, which would hold a parser's whole chunk in memory. */
function detached(id: string): string {
  return id.length < 13 ? id : JSON.parse(JSON.stringify(id));
}

/** Items that share an id are told apart by their order, so that finishing one never skips another. */
export class IdLedger<T> implements Ledger<T> {
  /** Twice the times that this start has read the id, plus 1 if an earlier start finished its first item. */
  readonly #ids = new IdTable();
  /** The repeats that earlier starts finished. */
  readonly #repeats = new IdTable();
  #unsaved: Entry[] = [];
  readonly #idOf: (item: T) => string;
  readonly #onFinish: () => void;

  constructor(idOf: (item: T) => string, onFinish: () => void) {
    this.#idOf = idOf;
    this.#onFinish = onFinish;
  }

  load(record: unknown[]): boolean {
    if (!record.every(isEntry)) return false;
    for (const entry of record) {
      if (typeof entry === 'string') this.#ids.set(entry, 1);
      else this.#repeats.set(`${entry[1]} ${entry[0]}`, 1);
    }
    return true;
  }

  admit(item: T): Ticket | undefined {
    const given: unknown = this.#idOf(item);
    if (typeof given !== 'string') {
      // Only the type: the value may be the item.
      const type = given === null ? 'null' : typeof given;
      const advice = type === 'number' || type === 'bigint' ? '. Wrap it in String()' : '';
      throw argumentError(TypeError, `checkpoint.id must return a string; received ${type}${advice}`);
    }
    const id = detached(given);
    const state = this.#ids.add(id, 2);
    const repeat = Math.floor(state / 2);
    if (repeat === 0 ? state === 1 : this.#repeats.get(`${repeat} ${id}`) === 1) return undefined;
    return new CountingTicket<Entry>(repeat === 0 ? id : [id, repeat], this.#finish);
  }

  takeUnsaved(): string[] {
    const entries = this.#unsaved;
    this.#unsaved = [];
    return toRecords(entries);
  }

  readonly #finish = (entry: Entry): void => {
    this.#unsaved.push(entry);
    this.#onFinish();
  };
}
