import { fieldOf, messageOf } from '@rivulet/core/internal';
import type { Column, Diagnosis } from '../adapter.js';
import { diagnoseUnfit } from '../unfit-value.js';

// The user's own transaction or iterator has the handle. Neither driver has a code for that.
const IN_USE = /^(?:cannot start a transaction within a transaction|This database connection is busy)/;

const places = new WeakMap<object, Omit<Diagnosis, 'kind'>>();

/** Notes the row that a driver's error came from, and the column if its message ends by naming just one. */
export function place(error: unknown, row: number | undefined, columns: readonly Column[]): void {
  if (typeof error !== 'object' || error === null) return;
  const named = /^(?:NOT NULL|UNIQUE) constraint failed: ([^,]*)$/.exec(messageOf(error))?.[1];
  places.set(error, { index: row, column: columns.find(({ name }) => named?.endsWith(`.${name}`))?.name });
}

export function classify(error: unknown): Diagnosis {
  const unfit = diagnoseUnfit(error);
  if (unfit !== undefined) return unfit;
  // better-sqlite3 names the code; node:sqlite numbers it.
  const name = String(fieldOf(error, 'code'));
  const number = Number(fieldOf(error, 'errcode')) & 0xff;
  if (/^SQLITE_(?:BUSY|LOCKED)/.test(name) || number === 5 || number === 6 || IN_USE.test(messageOf(error))) {
    return { kind: 'conflict' };
  }
  if (/^SQLITE_(?:TOOBIG|CONSTRAINT|MISMATCH)/.test(name) || (number >= 18 && number <= 20)) {
    return { kind: 'bad-row', ...places.get(error as object) };
  }
  return { kind: 'other' };
}
