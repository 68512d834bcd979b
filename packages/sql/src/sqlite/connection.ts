import type { Connection } from '../adapter.js';
import { qualify, quote, type SqliteDatabase } from './driver.js';
import { runQuery } from './query.js';
import { writeRows } from './write.js';

// "TEXT" in a name keeps SQLite from turning digits into a float.
const TYPES: ReadonlyMap<string, string> = new Map([
  ['float', 'REAL'],
  ['decimal', 'DECIMAL_TEXT'],
  ['json', 'JSON_TEXT'],
  ['uuid', 'UUID_TEXT'],
  ['bytes', 'BLOB'],
]);

/** The use of `db` until `endTurn` is called. */
export function connectionTo(db: SqliteDatabase, endTurn: () => void): Connection {
  let ended = false;
  let began = false;
  const live = (): SqliteDatabase => {
    if (ended) throw new Error('This turn on the SQLite database has ended');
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
    write: async (write) => writeRows(live(), write),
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
      try {
        return await work();
      } catch (error) {
        live().exec('ROLLBACK TO rivulet');
        throw error;
      } finally {
        live().exec('RELEASE rivulet');
      }
    },
    async describe({ schema, name }) {
      const params = schema === undefined ? [name] : [name, schema];
      const { rows } = runQuery(live(), `SELECT * FROM pragma_table_xinfo(${params.map(() => '?')})`, params);
      const columns = rows.map((row) => ({
        name: String(row.name),
        type: String(row.type),
        writable: row.hidden === 0,
      }));
      return columns.length === 0 ? undefined : { schema, name, columns };
    },
    async createTable(table, columns, keyColumns) {
      const parts = columns.map(({ name, type }) => `${quote(name)} ${TYPES.get(type) ?? type}`);
      if (keyColumns.length > 0) parts.push(`PRIMARY KEY (${keyColumns.map(quote)})`);
      runQuery(live(), `CREATE TABLE IF NOT EXISTS ${qualify(table)} (${parts})`);
    },
    release: end,
    destroy: end,
  };
}
