import type { Column, Write } from '../adapter.js';
import type { Coerce } from '../values/cell.js';
import { prepare, qualify, quote, type SqliteDatabase } from './driver.js';
import { encoderFor } from './encode.js';

/** The position of the row that each driver error came from. */
export const failedRows: WeakMap<object, number> = new WeakMap();

/** The statement, and the columns that its parameters take. OR ABORT overrides a table's own IGNORE or REPLACE. */
function plan({ operation, table, columns, keyColumns }: Write): [string, readonly Column[]] {
  const target = qualify(table);
  const names = (list: readonly Column[]): string[] => list.map((column) => quote(column.name));
  const others = columns.filter((column) => !keyColumns.some((key) => key.name === column.name));
  const changed = others.length > 0 ? others : keyColumns;
  const where = names(keyColumns)
    .map((name) => `${name} = ?`)
    .join(' AND ');
  if (operation === 'delete') return [`DELETE FROM ${target} WHERE ${where}`, keyColumns];
  if (operation === 'update') {
    const set = names(changed).map((name) => `${name} = ?`);
    return [`UPDATE OR ABORT ${target} SET ${set} WHERE ${where}`, [...changed, ...keyColumns]];
  }
  const values =
    columns.length === 0 ? 'DEFAULT VALUES' : `(${names(columns)}) VALUES (${columns.map(() => '?')})`;
  const insert = `INSERT OR ABORT INTO ${target} ${values}`;
  if (operation === 'insert') return [insert, columns];
  const set = names(changed).map((name) => `${name} = excluded.${name}`);
  return [`${insert} ON CONFLICT (${names(keyColumns)}) DO UPDATE SET ${set}`, columns];
}

export function writeRows(db: SqliteDatabase, write: Write): number {
  const [sql, bound] = plan(write);
  const statement = prepare(db, sql);
  const cells = bound.map(({ name, type }) => ({
    name,
    field: write.fields[write.columns.findIndex((column) => column.name === name)] as string,
    encode: encoderFor(type) as Coerce<unknown>,
  }));
  const params: unknown[] = cells.map(() => null);
  let written = 0;
  let index = 0;
  try {
    for (const row of write.rows) {
      let position = 0;
      for (const { name, field, encode } of cells) {
        const value = row[field];
        params[position++] = value === null ? null : encode(value, index, name);
      }
      written += Number(statement.run(...params).changes);
      index++;
    }
  } catch (error) {
    if (typeof error === 'object' && error !== null) failedRows.set(error, index);
    throw error;
  }
  return written;
}
