/** A `Database` of better-sqlite3, or a `DatabaseSync` of node:sqlite. */
export interface SqliteDatabase {
  prepare(sql: string): unknown;
  exec(sql: string): unknown;
}

export interface Statement {
  readonly reader?: boolean;
  run(...params: unknown[]): { changes: number | bigint };
  all(...params: unknown[]): Record<string, unknown>[];
  safeIntegers?(on: boolean): unknown;
  setReadBigInts?(on: boolean): unknown;
}

export function prepare(db: SqliteDatabase, sql: string): Statement {
  return db.prepare(sql) as Statement;
}

export function quote(name: string): string {
  return `"${name.replaceAll('"', '""')}"`;
}

export function qualify({ schema, name }: { schema: string | undefined; name: string }): string {
  return schema === undefined ? quote(name) : `${quote(schema)}.${quote(name)}`;
}
