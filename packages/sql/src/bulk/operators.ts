import { checkSource, type Source } from '@rivulet/core/internal';
import type { Database, Write } from '../adapter.js';
import { checkDatabase } from '../statements/defaults.js';
import type { Row } from './groups.js';
import { Load } from './load.js';
import { type BulkOptions, type BulkResult, checkBulkOptions, type KeyedBulkOptions } from './options.js';
import { parseTableName, type TableReference } from './table.js';

async function bulk<T extends object>(
  name: string,
  operation: Write['operation'],
  db: Database,
  table: TableReference,
  rows: Source<T>,
  options: BulkOptions<T>,
): Promise<BulkResult> {
  checkDatabase(db);
  checkSource(rows);
  checkBulkOptions(operation, options as BulkOptions<never>);
  return new Load(operation, db, parseTableName(table), options as BulkOptions<Row>).run(
    name,
    rows as Source<Row>,
  );
}

/**
 * Inserts rows by the database's fastest path.
 * Each batch is a transaction, and as many run at once as the pool allows.
 *
 * @example
 * ```ts
 * const { rows } = await bulkInsert(db, 'users', [{ id: 1, name: 'Ada' }]);
 * ```
 */
export function bulkInsert<T extends object>(
  db: Database,
  table: TableReference,
  rows: Source<T>,
  options: NoInfer<BulkOptions<T>> = {},
): Promise<BulkResult> {
  return bulk<T>('bulkInsert', 'insert', db, table, rows, options);
}

/**
 * Inserts rows, or updates those whose `keyColumns` are already there.
 * Each batch is a transaction, and as many run at once as the pool allows.
 * If a key repeats, its last row wins.
 *
 * @example
 * ```ts
 * const { rows } = await bulkUpsert(db, 'users', [{ id: 1, name: 'Ada' }], { keyColumns: ['id'] });
 * ```
 */
export function bulkUpsert<T extends object>(
  db: Database,
  table: TableReference,
  rows: Source<T>,
  options: NoInfer<KeyedBulkOptions<T>>,
): Promise<BulkResult> {
  return bulk<T>('bulkUpsert', 'upsert', db, table, rows, options);
}

/**
 * Sets the columns that each row gives, where `keyColumns` match.
 * Each batch is a transaction, and as many run at once as the pool allows.
 * If a key repeats, its last row wins.
 *
 * @example
 * ```ts
 * const { rows } = await bulkUpdate(db, 'users', [{ id: 1, name: 'Ada' }], { keyColumns: ['id'] });
 * ```
 */
export function bulkUpdate<T extends object>(
  db: Database,
  table: TableReference,
  rows: Source<T>,
  options: NoInfer<KeyedBulkOptions<T>>,
): Promise<BulkResult> {
  return bulk<T>('bulkUpdate', 'update', db, table, rows, options);
}

/**
 * Deletes the rows whose `keyColumns` match.
 * Each batch is a transaction, and as many run at once as the pool allows.
 *
 * @example
 * ```ts
 * const { rows } = await bulkDelete(db, 'users', [{ id: 1, name: 'Ada' }], { keyColumns: ['id'] });
 * ```
 */
export function bulkDelete<T extends object>(
  db: Database,
  table: TableReference,
  rows: Source<T>,
  options: NoInfer<KeyedBulkOptions<T>>,
): Promise<BulkResult> {
  return bulk<T>('bulkDelete', 'delete', db, table, rows, options);
}
