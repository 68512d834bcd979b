import {
  aBoolean,
  aDuration,
  aFunction,
  argumentError,
  checkOptions,
  isObject,
  type Rule,
  type Rules,
  type RunOptions,
  rule,
  runRules,
  wholeNumber,
} from '@rivulet/core/internal';
import type { IsolationLevel, Write } from '../adapter.js';
import type { BadRowError } from '../errors.js';
import { anIsolation } from '../statements/defaults.js';

type LeftOut = 'errorMode' | 'maxFailures' | 'perKey' | 'ordered' | 'bufferSize';

export interface BulkOptions<T = object> extends Omit<RunOptions<T[], void>, LeftOut> {
  /** Rows in a batch. Default: the adapter's. */
  batchSize?: number | undefined;
  /** Send a partial batch this long after its first row. */
  batchTimeoutMs?: number | undefined;
  /** Make the whole load one transaction, on one connection, with no retries. Default false. */
  atomic?: boolean | undefined;
  isolation?: IsolationLevel | undefined;
  /** From a row's key to its column, or to `null` to leave it out. Other keys are their columns' names. */
  columns?: Readonly<Record<string, string | null>> | undefined;
  /** Make the table if it is missing, inferring from the first batch the types that are not given here. */
  createTable?: boolean | Readonly<Record<string, string>> | undefined;
  /** Gets each refused row, and the rest are loaded. It is awaited; if it throws, the load stops. */
  onBadRow?: ((bad: { row: T; error: BadRowError }) => unknown) | undefined;
}

export interface KeyedBulkOptions<T = object> extends BulkOptions<T> {
  /** The columns that identify a row. */
  keyColumns: readonly string[];
}

export interface BulkResult {
  /** How many rows were written, or for an update or delete, matched. */
  rows: number;
}

const isRecordOf = (value: unknown, test: (each: unknown) => boolean): boolean =>
  isObject(value) && !Array.isArray(value) && Object.values(value).every(test);

export const someNames: Rule = rule(
  'an array of different column names',
  (value) =>
    Array.isArray(value) &&
    value.length > 0 &&
    new Set(value).size === value.length &&
    value.every((name) => typeof name === 'string'),
);

export function checkBulkOptions(operation: Write['operation'], options: BulkOptions<never>): void {
  const { errorMode, maxFailures, perKey, ordered, bufferSize, ...shared } = runRules;
  const rules: Rules<BulkOptions> = {
    ...shared,
    batchSize: wholeNumber(1),
    batchTimeoutMs: aDuration,
    atomic: aBoolean,
    isolation: anIsolation,
    columns: rule("an object such as { userId: 'user_id' }", (value) =>
      isRecordOf(value, (name) => name === null || typeof name === 'string'),
    ),
    createTable: rule(
      "true, false or an object such as { id: 'bigint' }",
      (value) => typeof value === 'boolean' || isRecordOf(value, (type) => typeof type === 'string'),
    ),
    onBadRow: aFunction,
  };
  if (operation === 'insert') checkOptions(options, rules);
  else checkOptions(options, { ...rules, keyColumns: someNames }, '', ['keyColumns']);
  if (options.atomic && (options.retry || (options.concurrency ?? 1) !== 1)) {
    throw argumentError(
      TypeError,
      'atomic is one transaction on one connection: leave out retry and concurrency',
    );
  }
}
