import { setImmediate } from 'node:timers/promises';
import { messageOf } from '@rivulet/core/internal';
import type { Connection } from '../adapter.js';
import { createTable, describeTable } from './catalog.js';
import { isInTransaction, type SqliteDatabase } from './driver.js';
import { runQuery, runScalar } from './query.js';
import { writeRows } from './write.js';

/** The default batch, and the most rows that a longer transaction writes before the event loop has a turn. */
export const BATCH_SIZE = 10_000;

/** The use of `db` until `endTurn` is called. */
export function connectionTo(db: SqliteDatabase, endTurn: () => void): Connection {
  let ended = false;
  let began = false;
  let rowsSincePause = 0;
  const live = (): SqliteDatabase => {
    if (ended) throw new Error('This turn on the SQLite database has ended');
    // Whatever followed would commit by itself.
    if (began && !isInTransaction(db)) {
      throw new Error('Other code ran COMMIT or ROLLBACK on the SQLite database during this transaction');
    }
    return db;
  };
  const undo = (): void => {
    // A transaction that the user opened is not ours to end.
    if (!began) return;
    began = false;
    try {
      db.exec('ROLLBACK');
    } catch {
      // After some errors SQLite has already rolled back.
    }
  };
  const end = (): void => {
    undo();
    ended = true;
    endTurn();
  };
  return {
    query: async (sql, params) => runQuery(live(), sql, params),
    scalar: async (sql, params) => runScalar(live(), sql, params),
    async write(write) {
      if (rowsSincePause >= BATCH_SIZE) {
        rowsSincePause = 0;
        await setImmediate();
      }
      const written = writeRows(live(), write);
      rowsSincePause += write.rows.length;
      return written;
    },
    async begin() {
      live().exec('BEGIN IMMEDIATE');
      began = true;
    },
    async commit() {
      live().exec('COMMIT');
      began = false;
    },
    rollback: async () => undo(),
    async savepoint(work) {
      live().exec('SAVEPOINT rivulet');
      const rowsBefore = rowsSincePause;
      try {
        const result = await work();
        live().exec('RELEASE rivulet');
        return result;
      } catch (error) {
        if (ended) throw error;
        rowsSincePause = Math.min(rowsSincePause, rowsBefore);
        try {
          db.exec('ROLLBACK TO rivulet; RELEASE rivulet');
        } catch {
          // Wrapped, so that it is not taken for one bad row among rows that are still written.
          throw new Error(`SQLite rolled the whole transaction back: ${messageOf(error)}`, { cause: error });
        }
        throw error;
      }
    },
    describe: async (table) => describeTable(live(), table),
    createTable: async (table, columns, keyColumns) => createTable(live(), table, columns, keyColumns),
    release: end,
    destroy: end,
  };
}
