export type {
  Column,
  ColumnKind,
  Connection,
  Database,
  Diagnosis,
  FileLoad,
  IsolationLevel,
  QueryResult,
  Table,
  TableName,
  Write,
} from './adapter.js';
export { bulkLoadFile, type LoadFileOptions } from './bulk/load-file.js';
export { bulkDelete, bulkInsert, bulkUpdate, bulkUpsert } from './bulk/operators.js';
export type { BulkOptions, BulkResult, KeyedBulkOptions } from './bulk/options.js';
export type { TableReference } from './bulk/table.js';
export { BadRowError, BulkLoadError, type RowRange, UnknownCommitError } from './errors.js';
export {
  executeParallel,
  queryParallel,
  type Statement,
  type StatementOptions,
  scalarParallel,
} from './statements/query.js';
export { type Transaction, type TransactionOptions, transactionParallel } from './statements/transaction.js';
