import type { Column, Write } from '../adapter.js';
import type { SqliteTable } from './catalog.js';
import { place } from './classify.js';
import { prepare, qualify, quote, type SqliteDatabase } from './driver.js';
import { encoderFor } from './encode.js';

// Enough to spread the cost of a call into the driver, and far below SQLite's limit of 32,766.
const PARAMETERS_PER_INSERT = 250;

interface Plan {
  /** The columns that each row's parameters take. */
  readonly bound: readonly Column[];
  /** How many rows one statement can write. */
  readonly maxRows: number;
  sql(rows: number): string;
}

function plan({ operation, table, columns, keyColumns }: Write): Plan {
  const target = qualify(table);
  // Only where it is needed, because it also overrides the OR IGNORE of statements in triggers.
  const or = (table as SqliteTable).resolvesConflicts ? ' OR ABORT' : '';
  const names = (list: readonly Column[]): string[] => list.map((column) => quote(column.name));
  const single = (sql: string, bound: readonly Column[]): Plan => ({ bound, maxRows: 1, sql: () => sql });
  const keys = names(keyColumns);
  const others = columns.filter((column) => !keyColumns.some((key) => key.name === column.name));
  // A row that gives only its key changes nothing, but still counts as matched.
  const set = (value: (name: string) => string): string =>
    others.length > 0
      ? `${names(others).map((name) => `${name} = ${value(name)}`)}`
      : `${keys[0]} = ${keys[0]}`;
  const where = keys.map((name) => `${name} = ?`).join(' AND ');
  if (operation === 'delete') return single(`DELETE FROM ${target} WHERE ${where}`, keyColumns);
  if (operation === 'update') {
    return single(`UPDATE${or} ${target} SET ${set(() => '?')} WHERE ${where}`, [...others, ...keyColumns]);
  }
  if (columns.length === 0) return single(`INSERT${or} INTO ${target} DEFAULT VALUES`, []);
  const tuple = `(${columns.map(() => '?')})`;
  const suffix =
    operation === 'upsert' ? ` ON CONFLICT (${keys}) DO UPDATE SET ${set((name) => `excluded.${name}`)}` : '';
  return {
    bound: columns,
    maxRows: Math.ceil(PARAMETERS_PER_INSERT / columns.length),
    sql: (rows) =>
      `INSERT${or} INTO ${target} (${names(columns)}) VALUES ${Array(rows).fill(tuple)}${suffix}`,
  };
}

export function writeRows(db: SqliteDatabase, write: Write): number {
  const { rows, table } = write;
  const { bound, maxRows, sql } = plan(write);
  const cells = bound.map(({ name, type }) => ({
    name,
    field: write.fields[write.columns.findIndex((column) => column.name === name)] as string,
    encode: encoderFor(type, (table as SqliteTable).strict),
  }));
  const writeRange = (start: number, end: number, step: number): number => {
    if (start === end) return 0;
    const statement = prepare(db, sql(step));
    const params: unknown[] = Array(step * cells.length).fill(null);
    let written = 0;
    for (let first = start; first < end; first += step) {
      let position = 0;
      for (let index = first; index < first + step; index++) {
        const row = rows[index]!;
        for (const { name, field, encode } of cells) {
          const value = row[field];
          params[position++] = value === null ? null : encode(value, index, name);
        }
      }
      try {
        written += Number(statement.run(...params).changes);
      } catch (error) {
        place(error, step === 1 ? first : undefined, table.columns);
        throw error;
      }
    }
    return written;
  };
  const whole = rows.length - (rows.length % maxRows);
  return writeRange(0, whole, maxRows) + writeRange(whole, rows.length, 1);
}
