import {
  aBoolean,
  checkOptions,
  invalid,
  markCallersFault,
  onAbort,
  type RunOptions,
  runRules,
  type Source,
  selectParallel,
  type TaskContext,
} from '@rivulet/core/internal';
import type { Connection, Database } from '../adapter.js';
import { UnknownCommitError } from '../errors.js';
import { checkDatabase, neverRetry, runDefaults } from './defaults.js';
import { withLease } from './lease.js';

export interface Statement {
  /** With the driver's own placeholders. */
  readonly sql: string;
  readonly params?: readonly unknown[] | Readonly<Record<string, unknown>> | undefined;
}

export interface StatementOptions<R = unknown> extends RunOptions<Statement, R> {
  /** The statements are safe to run twice, so one whose connection is lost is retried. Default false. */
  idempotent?: boolean | undefined;
}

async function runStatements<R>(
  name: string,
  db: Database,
  statements: Source<Statement>,
  options: StatementOptions<R>,
  send: (connection: Connection, statement: Statement) => Promise<R>,
): Promise<R[]> {
  checkDatabase(db);
  checkOptions(options, { ...runRules, idempotent: aBoolean });
  const { idempotent, ...run } = options;
  const task = (statement: Statement, { signal }: TaskContext): Promise<R> => {
    if (typeof statement?.sql !== 'string') {
      throw markCallersFault(invalid('A statement', 'an object such as { sql, params }', typeof statement));
    }
    return withLease(db, signal, async (lease) => {
      // Outside a transaction, a statement is its own COMMIT.
      const undo = idempotent ? undefined : onAbort(signal, () => neverRetry(signal.reason));
      try {
        return await send(lease.connection, statement);
      } catch (error) {
        lease.suspectTransaction();
        if (idempotent || db.classify(error).kind !== 'connection') throw error;
        throw neverRetry(new UnknownCommitError(error));
      } finally {
        undo?.();
      }
    });
  };
  return selectParallel(statements, task, { ...run, ...runDefaults(db, name, run) });
}

/**
 * Runs statements, as many at once as the pool allows, and gives the rows of each, in input order.
 *
 * @example
 * ```ts
 * const results = await queryParallel(db, [{ sql: 'select * from users where id = ?', params: [1] }]);
 * ```
 */
export function queryParallel<Row = Record<string, unknown>>(
  db: Database,
  statements: Source<Statement>,
  options: NoInfer<StatementOptions<Row[]>> = {},
): Promise<Row[][]> {
  return runStatements<Row[]>(
    'queryParallel',
    db,
    statements,
    options,
    async (connection, { sql, params }) => (await connection.query(sql, params)).rows as Row[],
  );
}

/**
 * Runs statements, as many at once as the pool allows, and gives how many rows each changed, in input order.
 *
 * @example
 * ```ts
 * const results = await executeParallel(db, [{ sql: 'delete from users where id = ?', params: [1] }]);
 * ```
 */
export function executeParallel(
  db: Database,
  statements: Source<Statement>,
  options: NoInfer<StatementOptions<number>> = {},
): Promise<number[]> {
  return runStatements<number>(
    'executeParallel',
    db,
    statements,
    options,
    async (connection, { sql, params }) => (await connection.query(sql, params)).rowCount,
  );
}

/**
 * Runs statements, as many at once as the pool allows, and gives the first value of each (undefined if it has no rows), in input order.
 *
 * @example
 * ```ts
 * const results = await scalarParallel(db, [{ sql: 'select name from users where id = ?', params: [1] }]);
 * ```
 */
export function scalarParallel<Value = unknown>(
  db: Database,
  statements: Source<Statement>,
  options: NoInfer<StatementOptions<Value | undefined>> = {},
): Promise<(Value | undefined)[]> {
  return runStatements<Value | undefined>(
    'scalarParallel',
    db,
    statements,
    options,
    (connection, statement) => firstValue(connection, statement) as Promise<Value | undefined>,
  );
}

async function firstValue(connection: Connection, { sql, params }: Statement): Promise<unknown> {
  if (connection.scalar) return connection.scalar(sql, params);
  return Object.values((await connection.query(sql, params)).rows[0] ?? {})[0];
}
