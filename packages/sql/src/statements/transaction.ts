import {
  checkOptions,
  checkTask,
  type RunOptions,
  runRules,
  type Source,
  selectParallel,
  type TaskContext,
} from '@rivulet/core/internal';
import type { Database, IsolationLevel, QueryResult } from '../adapter.js';
import { anIsolation, checkDatabase, runDefaults } from './defaults.js';
import { withLease } from './lease.js';
import type { Statement } from './query.js';

export interface Transaction {
  /** Statements run one at a time. One that fails rolls the transaction back, even if you catch its error. */
  query(sql: string, params?: Statement['params']): Promise<QueryResult>;
}

export interface TransactionOptions<T = unknown, R = unknown> extends RunOptions<T, R> {
  /** Default: the database's own. */
  isolation?: IsolationLevel | undefined;
}

/**
 * Runs `task` for each item in a transaction of its own, which commits when the task returns. After a
 * conflict, or a timeout or lost connection before COMMIT, the whole task runs again, up to 5 times by default.
 *
 * @example
 * ```ts
 * await transactionParallel(db, [1, 2], (id, tx) => tx.query('delete from users where id = ?', [id]));
 * ```
 */
export async function transactionParallel<T, R>(
  db: Database,
  source: Source<T>,
  task: (item: T, transaction: Transaction, context: TaskContext) => R | PromiseLike<R>,
  options: NoInfer<TransactionOptions<T, R>> = {},
): Promise<R[]> {
  checkDatabase(db);
  checkTask(task);
  checkOptions(options, { ...runRules, isolation: anIsolation });
  const { isolation, ...run } = options;
  const transact = (item: T, context: TaskContext): Promise<R> =>
    withLease(db, context.signal, async (lease) => {
      await lease.begin(isolation);
      let open = true;
      // Stays rejected after a failure: some servers have rolled back by then, and would autocommit the rest.
      let last: Promise<unknown> = Promise.resolve();
      const query: Transaction['query'] = (sql, params) => {
        if (!open) return Promise.reject(new Error('The transaction has ended'));
        const result = last.then(() => lease.connection.query(sql, params));
        last = result;
        result.catch(() => {});
        return result;
      };
      let value: R;
      try {
        value = await task(item, { query }, context);
      } finally {
        open = false;
        await last.catch(() => {});
      }
      await last;
      await lease.commit();
      return value;
    });
  return selectParallel<T, R>(source, transact, { ...run, ...runDefaults(db, 'transactionParallel', run) });
}
