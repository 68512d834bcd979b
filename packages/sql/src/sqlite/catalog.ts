import type { Column, Table, TableName } from '../adapter.js';
import { qualify, quote, type SqliteDatabase } from './driver.js';
import { runQuery } from './query.js';

export interface SqliteTable extends Table {
  readonly strict: boolean;
  /** Its definition may tell SQLite to skip or replace a row that breaks a constraint. */
  readonly resolvesConflicts: boolean;
}

// "TEXT" in a name keeps SQLite from turning digits into a float.
const TYPES: ReadonlyMap<string, string> = new Map([
  ['float', 'REAL'],
  ['decimal', 'DECIMAL_TEXT'],
  ['json', 'JSON_TEXT'],
  ['uuid', 'UUID_TEXT'],
  ['bytes', 'BLOB'],
]);

// SQLite looks for a bare name in temp, then main, then the attached databases in order.
const FIND = `SELECT t.schema, t.name, t.strict FROM pragma_table_list(:name) t
  JOIN pragma_database_list d ON d.name = t.schema
  WHERE :schema IS NULL OR t.schema = :schema COLLATE NOCASE
  ORDER BY t.schema <> 'temp', d.seq`;

export function describeTable(db: SqliteDatabase, { schema, name }: TableName): SqliteTable | undefined {
  const select = (sql: string, params: object): Record<string, unknown>[] => runQuery(db, sql, params).rows;
  const columns = select('SELECT * FROM pragma_table_xinfo(?, ?)', [name, schema ?? null]).map(
    (row): Column => ({ name: String(row.name), type: String(row.type), writable: row.hidden === 0 }),
  );
  const [found] = select(FIND, { name, schema: schema ?? null });
  if (found === undefined) return undefined;
  const [definition] = select(
    `SELECT sql FROM ${quote(String(found.schema))}.sqlite_master WHERE name = ? AND type = 'table'`,
    [found.name],
  );
  const resolvesConflicts = /\bCONFLICT\b/i.test(String(definition?.sql));
  return { schema, name, columns, strict: found.strict === 1, resolvesConflicts };
}

export function createTable(
  db: SqliteDatabase,
  table: TableName,
  columns: readonly { readonly name: string; readonly type: string }[],
  keyColumns: readonly string[],
): void {
  // SQLite lets a primary key hold NULL, any number of times.
  const parts = columns.map(
    ({ name, type }) =>
      `${quote(name)} ${TYPES.get(type) ?? type}${keyColumns.includes(name) ? ' NOT NULL' : ''}`,
  );
  if (keyColumns.length > 0) parts.push(`PRIMARY KEY (${keyColumns.map(quote)})`);
  runQuery(db, `CREATE TABLE IF NOT EXISTS ${qualify(table)} (${parts})`);
}
