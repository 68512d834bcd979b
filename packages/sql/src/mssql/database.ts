import { argumentError, fieldOf } from '@rivulet/core/internal';
import type { Connection, Database } from '../adapter.js';
import { adapterFor } from '../adapter-cache.js';
import { classify } from './classify.js';
import { connectionOver } from './connection.js';
import { type MssqlPool, openSession } from './session.js';

/**
 * SQL Server, through a connected `mssql` pool that stays yours to close. Batches hold 5,000 rows by default.
 *
 * @example
 * const db = mssql(await new ConnectionPool(connectionString).connect());
 */
export function mssql(pool: MssqlPool): Database {
  if (typeof fieldOf(pool, 'request') !== 'function')
    throw argumentError(TypeError, 'mssql() needs a ConnectionPool from mssql');
  // tedious 19 reports a lost connection to the pool as well as the request, which would end the process.
  if (pool.listenerCount('error') === 0) pool.on('error', () => {});
  return adapterFor(pool, {
    maxConnections: Number(fieldOf(fieldOf(fieldOf(pool, 'config'), 'pool'), 'max') ?? 10),
    batchSize: 5000,
    connect: async (): Promise<Connection> => connectionOver(await openSession(pool)),
    classify,
  });
}
