import { type Database, queryParallel } from '@rivulet/sql';

export interface Fixture {
  dialect: 'sqlite' | 'postgres' | 'mysql' | 'mssql';
  /** Called inside tests, once the server is up. */
  db(): Database;
}

let tables = 0;

export async function select({ db }: Fixture, sql: string) {
  const [rows] = await queryParallel(db(), [{ sql }]);
  return rows!;
}

export function newName() {
  return `conformance_${process.pid}_${tables++}`;
}

export async function create(fixture: Fixture, columns: string) {
  const table = newName();
  await select(fixture, `CREATE TABLE ${table} (id INTEGER PRIMARY KEY, ${columns})`);
  return table;
}
