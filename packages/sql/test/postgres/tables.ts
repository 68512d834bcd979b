import type pg from 'pg';

/** Called inside tests, once the server is up. */
export type GetPool = () => pg.Pool;

let tables = 0;

export async function create(pool: GetPool, columns: string, rest = '') {
  const table = `t${tables++}`;
  await pool().query(`CREATE TABLE ${table} (${columns}) ${rest}`);
  return table;
}

export async function rowsOf(pool: GetPool, table: string) {
  return (await pool().query({ text: `SELECT * FROM ${table} ORDER BY 1`, rowMode: 'array' })).rows;
}
