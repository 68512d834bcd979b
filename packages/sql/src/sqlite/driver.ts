/** A `Database` of better-sqlite3, or a `DatabaseSync` of node:sqlite. */
export interface SqliteDatabase {
  prepare(sql: string): unknown;
  exec(sql: string): unknown;
}

export interface Statement {
  readonly reader?: boolean;
  readonly sourceSQL?: string;
  run(...params: unknown[]): { changes: number | bigint };
  all(...params: unknown[]): Record<string, unknown>[];
  raw?(on: boolean): unknown;
  safeIntegers?(on: boolean): unknown;
  setReadBigInts?(on: boolean): unknown;
  setReturnArrays?(on: boolean): unknown;
}

export function prepare(db: SqliteDatabase, sql: string): Statement {
  const statement = db.prepare(sql) as Statement;
  // node:sqlite would run the first and drop the rest.
  const rest = sql.slice(statement.sourceSQL?.length ?? sql.length);
  if (/[^\s;]/.test(rest.replace(/--.*|\/\*[\s\S]*?(?:\*\/|$)/g, ''))) {
    throw new RangeError('The SQL holds more than one statement');
  }
  return statement;
}

export function isInTransaction(db: SqliteDatabase): boolean {
  const { inTransaction, isTransaction } = db as { inTransaction?: boolean; isTransaction?: boolean };
  const said = inTransaction ?? isTransaction;
  if (said !== undefined) return said;
  // An early node:sqlite does not say, but BEGIN fails inside a transaction.
  try {
    db.exec('BEGIN; ROLLBACK');
    return false;
  } catch {
    return true;
  }
}

/** An early node:sqlite binds NULL for an empty array that has no memory behind it. */
export function bindable(bytes: Uint8Array): Uint8Array {
  return bytes.length === 0 ? Buffer.from(new ArrayBuffer(1), 0, 0) : bytes;
}

export function quote(name: string): string {
  return `"${name.replaceAll('"', '""')}"`;
}

export function qualify({ schema, name }: { schema: string | undefined; name: string }): string {
  return schema === undefined ? quote(name) : `${quote(schema)}.${quote(name)}`;
}
