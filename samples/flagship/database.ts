import { type Database, executeParallel } from '@rivulet/sql';
import { postgres } from '@rivulet/sql/postgres';
import { sqlite } from '@rivulet/sql/sqlite';
import { explain } from './explain.js';
import { patienceWith, QUERY_TIMEOUT_MS } from './outages.js';

export interface Store {
  db: Database;
  /** Where the table is, without credentials. */
  label: string;
  /** The driver's placeholder for a parameter, counted from 0. */
  placeholder(index: number): string;
  close(): Promise<void>;
}

export async function openSqlite(path: string): Promise<Store> {
  const { default: Sqlite } = await import('better-sqlite3');
  const file = new Sqlite(path);
  file.pragma('journal_mode = WAL');
  // By default a power cut could undo commits that the checkpoint has counted.
  file.pragma('synchronous = FULL');
  return { db: sqlite(file), label: path, placeholder: () => '?', close: async () => void file.close() };
}

export async function openPostgres(url: string): Promise<Store> {
  const { Pool } = await import('pg');
  const pool = new Pool({
    connectionString: url,
    max: 4,
    connectionTimeoutMillis: 10_000,
    // A dead network tells neither side. The server must not keep our locks, nor its socket our process.
    idle_in_transaction_session_timeout: QUERY_TIMEOUT_MS,
    allowExitOnIdle: true,
  });
  // A server that restarts breaks idle connections. The pool replaces them, but throws if nobody listens.
  pool.on('error', () => {});
  const label = 'PostgreSQL';
  return { db: postgres(pool), label, placeholder: (index) => `$${index + 1}`, close: () => pool.end() };
}

export async function createTable(db: Database, signal?: AbortSignal): Promise<void> {
  const sql = `create table if not exists enriched (
    id text primary key, position integer not null, fields text not null, score integer not null)`;
  await executeParallel(db, [{ sql }], {
    name: 'create table',
    idempotent: true,
    signal,
    ...patienceWith(db),
    onRetry: ({ attempt, error }) => {
      if (attempt === 1) console.error(`Waiting up to two minutes for the database: ${explain(error)}`);
    },
  });
}
