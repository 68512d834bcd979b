import { fieldOf } from '@rivulet/core/internal';
import type { Database, Diagnosis } from '../adapter.js';
import { diagnoseUnfit } from '../unfit-value.js';
import { connectionTo } from './connection.js';
import type { SqliteDatabase } from './driver.js';
import { failedRows } from './write.js';

// Global, so that the ESM and CJS builds wait for each other too.
const TURNS: unique symbol = Symbol.for('rivulet.sql.sqlite.turns');

/**
 * Adapts a better-sqlite3 or node:sqlite database. It is one connection, so transactions take turns.
 * Batches hold 10,000 rows by default.
 *
 * @example
 * await bulkInsert(sqlite(new Database('shop.db')), 'orders', orders);
 */
export function sqlite(db: SqliteDatabase): Database {
  if (typeof db?.prepare !== 'function' || typeof db.exec !== 'function') {
    throw new TypeError('sqlite() needs a Database of better-sqlite3 or a DatabaseSync of node:sqlite');
  }
  const shared = globalThis as { [TURNS]?: WeakMap<object, Promise<void>> };
  shared[TURNS] ??= new WeakMap();
  const turns = shared[TURNS];
  return {
    maxConnections: 1,
    batchSize: 10_000,
    connect: () =>
      new Promise((resolve) => {
        const previous = turns.get(db) ?? Promise.resolve();
        turns.set(
          db,
          previous.then(() => new Promise<void>((endTurn) => resolve(connectionTo(db, endTurn)))),
        );
      }),
    classify,
  };
}

function classify(error: unknown): Diagnosis {
  const unfit = diagnoseUnfit(error);
  if (unfit !== undefined) return unfit;
  // better-sqlite3 names the code; node:sqlite numbers it.
  const name = String(fieldOf(error, 'code'));
  const number = Number(fieldOf(error, 'errcode')) & 0xff;
  if (/^SQLITE_(?:BUSY|LOCKED)/.test(name) || number === 5 || number === 6) return { kind: 'conflict' };
  if (/^SQLITE_(?:TOOBIG|CONSTRAINT|MISMATCH)/.test(name) || (number >= 18 && number <= 20)) {
    return { kind: 'bad-row', row: failedRows.get(error as object) };
  }
  return { kind: 'other' };
}
