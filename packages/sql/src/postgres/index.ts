import { argumentError } from '@rivulet/core/internal';
import type { Database } from '../adapter.js';
import { adapterFor } from '../adapter-cache.js';
import { classify } from './classify.js';
import { connection } from './connection.js';
import type { PgClient, PostgresPool } from './driver.js';

export type { PostgresPool };

/**
 * PostgreSQL through a `pg` pool, which stays yours to end. Batches hold 10,000 rows by default.
 *
 * @example
 * const db = postgres(new pg.Pool());
 */
export function postgres(pool: PostgresPool): Database {
  if (typeof pool?.connect !== 'function' || !('totalCount' in pool))
    throw argumentError(TypeError, 'postgres() needs a Pool from pg, not a Client or a URL');
  // The pool reports an idle connection that it has lost and dropped, which would end the process in mid-load.
  if (pool.listenerCount('error') === 0) pool.on('error', () => {});
  return adapterFor(pool, {
    maxConnections: pool.options?.max ?? 10,
    batchSize: 10_000,
    // Starting and committing a COPY costs as much as about 5,000 narrow rows.
    arrayBatchSize: 50_000,
    connect: async () => connection((await pool.connect()) as PgClient),
    classify,
  });
}
