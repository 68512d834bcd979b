import type { Connection } from '../adapter.js';
import { describe, type PgColumn, qualified, quote } from './catalog.js';
import type { PgClient, PgResult } from './driver.js';
import { loadFile } from './load-file.js';
import { write } from './write.js';

const BEGINS = new Set(['BEGIN', 'START']);
const TYPES = new Map([
  ['float', 'double precision'],
  ['decimal', 'numeric'],
  ['timestamp', 'timestamptz'],
  ['json', 'jsonb'],
  ['bytes', 'bytea'],
]);

export function connection(client: PgClient): Connection<PgColumn> {
  let broken = false;
  let released = false;
  let isInTransaction = false;
  // The pool does not listen while a client is checked out, and an unheard error ends the process.
  const onError = (): void => {
    broken = true;
  };
  client.on('error', onError);

  function release(destroy: boolean): void {
    if (released) return;
    released = true;
    client.release(destroy);
    if (!destroy) client.off('error', onError);
  }

  async function run(text: string, values: unknown, rowMode?: 'array'): Promise<PgResult> {
    if (values !== undefined && !Array.isArray(values))
      throw new TypeError('PostgreSQL takes params as an array');
    const results = [await client.query({ text, values, rowMode })].flat();
    const last = results.at(-1) as PgResult;
    // Left open, its transaction would swallow whatever the pool next ran on this connection.
    const mayBeOpen = last.command !== 'COMMIT' && results.some(({ command }) => BEGINS.has(command));
    if (mayBeOpen && !isInTransaction) await client.query('COMMIT');
    return last;
  }

  return {
    async query(sql, params) {
      const { rows, rowCount } = await run(sql, params);
      return { rows, rowCount: rowCount ?? rows.length };
    },
    scalar: async (sql, params) => (await run(sql, params, 'array')).rows[0]?.[0],
    async begin(isolation) {
      isInTransaction = true;
      await client.query(isolation ? `BEGIN ISOLATION LEVEL ${isolation.replace('-', ' ')}` : 'BEGIN');
    },
    async commit() {
      isInTransaction = false;
      if ((await client.query('COMMIT')).command === 'COMMIT') return;
      throw Object.assign(new Error('The transaction was rolled back, because a statement in it failed'), {
        code: '25P02',
      });
    },
    async rollback() {
      isInTransaction = false;
      await client.query('ROLLBACK');
    },
    async savepoint(work) {
      await client.query('SAVEPOINT rivulet');
      try {
        const result = await work();
        await client.query('RELEASE rivulet');
        return result;
      } catch (error) {
        await client.query('ROLLBACK TO rivulet; RELEASE rivulet').catch(onError);
        throw error;
      }
    },
    describe: (table) => describe(client, table),
    async createTable(table, columns, keyColumns) {
      const parts = columns.map(({ name, type }) => `${quote(name)} ${TYPES.get(type) ?? type}`);
      if (keyColumns.length > 0) parts.push(`PRIMARY KEY (${keyColumns.map(quote)})`);
      await client.query(`CREATE TABLE IF NOT EXISTS ${qualified(table)} (${parts})`);
    },
    write: (batch) => write(client, batch),
    loadFile: (load) => loadFile(client, load),
    release: () => release(broken),
    destroy: () => release(true),
  };
}
