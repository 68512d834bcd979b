import { fieldOf } from '@rivulet/core/internal';
import type { Connection, Database, Diagnosis } from '../adapter.js';
import { diagnoseUnfit } from '../unfit-value.js';
import { connectionOver } from './connection.js';
import { type MssqlPool, openSession } from './session.js';

const CONFLICT: readonly unknown[] = [1205, 1222, 3960, 41302, 41305, 41325];
const BAD_ROW: readonly unknown[] = [
  220, 241, 242, 245, 515, 547, 2601, 2627, 2628, 8114, 8115, 8152, 8169, 8672,
];
const LOST: readonly unknown[] = [
  596,
  6005,
  40197,
  40501,
  40613,
  'ESOCKET',
  'ECONNCLOSED',
  'ECONNRESET',
  'ECLOSE',
  'EINVALIDSTATE',
];

function classify(error: unknown): Diagnosis {
  const unfit = diagnoseUnfit(error);
  if (unfit) return unfit;
  // The driver throws the last of a request's errors, which is not always the cause.
  const preceding = fieldOf(error, 'precedingErrors');
  const marks = [
    error,
    fieldOf(error, 'originalError'),
    ...(Array.isArray(preceding) ? preceding : []),
  ].flatMap((each) => [fieldOf(each, 'number'), fieldOf(each, 'code')]);
  if (marks.some((mark) => LOST.includes(mark))) return { kind: 'connection' };
  if (marks.some((mark) => CONFLICT.includes(mark))) return { kind: 'conflict' };
  return { kind: marks.some((mark) => BAD_ROW.includes(mark)) ? 'bad-row' : 'other' };
}

/**
 * SQL Server, through a connected `mssql` pool that stays yours to close. Batches hold 5,000 rows by default.
 *
 * @example
 * const db = mssql(await new ConnectionPool(connectionString).connect());
 */
export function mssql(pool: MssqlPool): Database {
  if (typeof fieldOf(pool, 'request') !== 'function')
    throw new TypeError('mssql() needs a ConnectionPool from mssql');
  return {
    maxConnections: Number(fieldOf(fieldOf(fieldOf(pool, 'config'), 'pool'), 'max') ?? 10),
    batchSize: 5000,
    connect: async (): Promise<Connection> => connectionOver(await openSession(pool)),
    classify,
  };
}
