import { argumentError, fieldOf } from '@rivulet/core/internal';
import type { Database } from '../adapter.js';
import { adapterFor } from '../adapter-cache.js';
import { classify } from './classify.js';
import { openConnection } from './connection.js';
import type { DriverConnection, MysqlPool } from './driver.js';

const DRIVER_DEFAULT_LIMIT = 10;

/**
 * MySQL or MariaDB, through a `mysql2/promise` pool, which stays yours to end. Batches default to 10,000 rows.
 *
 * @example
 * await bulkInsert(mysql(createPool(url)), 'users', rows);
 */
export function mysql(pool: MysqlPool): Database {
  if (typeof fieldOf(pool, 'getConnection') !== 'function' || fieldOf(pool, 'pool') === undefined) {
    throw argumentError(
      TypeError,
      "mysql() needs a pool from 'mysql2/promise'. For a callback pool, pass pool.promise().",
    );
  }
  return adapterFor(pool.pool, {
    // To the driver, 0 means no limit.
    maxConnections: pool.pool.config.connectionLimit || DRIVER_DEFAULT_LIMIT,
    batchSize: 10_000,
    connect: async () => openConnection((await pool.getConnection()) as DriverConnection),
    classify,
  });
}
