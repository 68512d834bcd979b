import { argumentError, markCallersFault } from '@rivulet/core/internal';
import type { QueryResult } from '../adapter.js';
import { bindable, prepare, type SqliteDatabase, type Statement } from './driver.js';

function unbindable(what: string): Error {
  return markCallersFault(argumentError(TypeError, `SQLite cannot take ${what} as a parameter`));
}

function toParameter(value: unknown): unknown {
  if (value instanceof Date) return value.toISOString();
  if (value instanceof Uint8Array) return bindable(value);
  // The drivers would bind NULL or U+FFFD, or read an object as more parameters.
  if (value === undefined || Number.isNaN(value)) throw unbindable(String(value));
  if (typeof value === 'object' && value !== null) throw unbindable('an object or array');
  if (typeof value === 'string' && !(value as string & { isWellFormed(): boolean }).isWellFormed()) {
    throw unbindable('text that is not well-formed Unicode');
  }
  // Both drivers bind a number as a float, which a text column would store as "1.0".
  return typeof value === 'boolean' || Number.isSafeInteger(value) ? BigInt(value as number) : value;
}

function ready(db: SqliteDatabase, sql: string, params: object): [Statement, unknown[]] {
  const statement = prepare(db, sql);
  const values = Array.isArray(params)
    ? params.map(toParameter)
    : [Object.fromEntries(Object.entries(params).map(([name, value]) => [name, toParameter(value)]))];
  statement.safeIntegers?.(true);
  statement.setReadBigInts?.(true);
  return [statement, values];
}

const narrowed = (value: unknown): unknown =>
  typeof value === 'bigint' && Number.isSafeInteger(Number(value)) ? Number(value) : value;

export function runScalar(db: SqliteDatabase, sql: string, params: object = []): unknown {
  const [statement, values] = ready(db, sql, params);
  if (statement.reader === false) return void statement.run(...values);
  statement.raw?.(true);
  // An early node:sqlite has only objects.
  statement.setReturnArrays?.(true);
  return narrowed(Object.values(statement.all(...values)[0] ?? [])[0]);
}

export function runQuery(db: SqliteDatabase, sql: string, params: object = []): QueryResult {
  const [statement, values] = ready(db, sql, params);
  statement.setReturnArrays?.(false);
  if (statement.reader === false) return { rows: [], rowCount: Number(statement.run(...values).changes) };
  // node:sqlite does not say whether a statement writes, and changes() outlives the one that set it.
  const count = (name: string): number => Number(prepare(db, `SELECT ${name}() AS n`).all()[0]?.n);
  const before = statement.reader ? undefined : count('total_changes');
  const rows = statement.all(...values).map((row) => {
    const plain = { ...row };
    for (const [name, value] of Object.entries(plain)) {
      if (typeof value === 'bigint') plain[name] = narrowed(value);
    }
    return plain;
  });
  const wrote = rows.length === 0 && before !== undefined && count('total_changes') !== before;
  return { rows, rowCount: wrote ? count('changes') : rows.length };
}
