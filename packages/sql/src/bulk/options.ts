import {
  aBoolean,
  aFunction,
  argumentError,
  type BatchOptions,
  checkOptions,
  isObject,
  type Rule,
  type Rules,
  refusal,
  rule,
  runRules,
} from '@rivulet/core/internal';
import type { IsolationLevel, Write } from '../adapter.js';
import type { BadRowError, RowRange } from '../errors.js';
import { anIsolation } from '../statements/defaults.js';

/** As in core's batch operators, a batch is the item: hooks, keys and costs receive `T[]`. */
export interface BulkOptions<T = object> extends Omit<BatchOptions<T, void>, 'batchSize' | 'ordered'> {
  /** Rows in a batch, or bounds within which that tunes itself. Default: the adapter's. */
  batchSize?: BatchOptions['batchSize'] | undefined;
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
  /** Under `errorMode: 'best-effort'` only, as on `BulkLoadError`. */
  committed?: readonly RowRange[];
  unknown?: readonly RowRange[];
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

const checkedByCore: Rule = () => {};

export function checkBulkOptions(operation: Write['operation'], options: BulkOptions<never>): void {
  const rules: Rules<BulkOptions & { ordered?: never }> = {
    ...runRules,
    batchSize: checkedByCore,
    batchTimeoutMs: checkedByCore,
    maxBatchWeight: checkedByCore,
    weigh: checkedByCore,
    ordered: refusal('left out, as a load has no results to order (concurrency: 1 commits in order)'),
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
  checkCombination(operation, options);
}

function checkCombination(operation: Write['operation'], options: BulkOptions<never>): void {
  const refuse = (message: string): never => {
    throw argumentError(TypeError, message);
  };
  const { atomic, retry, concurrency = 1, errorMode = 'fail-fast', maxFailures, perKey } = options;
  if (atomic && (retry || concurrency !== 1 || perKey)) {
    refuse('atomic is one transaction on one connection: leave out retry, concurrency and perKey');
  }
  if (atomic && (errorMode !== 'fail-fast' || maxFailures !== undefined)) {
    refuse('atomic undoes the whole load if a batch fails: leave out errorMode and maxFailures');
  }
  if (perKey && operation !== 'insert') {
    refuse('keyColumns already keeps the batches that share a key in order: leave out perKey');
  }
}
