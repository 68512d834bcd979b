import {
  fieldOf,
  hasMethod,
  invalid,
  isObject,
  oneOf,
  type RetryOptions,
  type Rule,
} from '@rivulet/core/internal';
import type { Database } from '../adapter.js';

const unsafe = new WeakSet<object>();

export const anIsolation: Rule = oneOf([
  'read-uncommitted',
  'read-committed',
  'repeatable-read',
  'serializable',
]);

/** The work may have been committed, so no `isTransient` may have it done again. */
export function neverRetry<E>(error: E): E {
  if (isObject(error)) unsafe.add(error);
  return error;
}

export function checkDatabase(db: Database): void {
  if (hasMethod(db, 'connect') && hasMethod(db, 'classify')) return;
  if (hasMethod(db, 'prepare') && hasMethod(db, 'exec')) {
    throw invalid('db', "wrapped by an adapter: sqlite(db), from '@rivulet/sql/sqlite'", db);
  }
  // A string here is likely to be a connection string, with its password.
  throw invalid('db', 'a pool wrapped by an adapter, such as postgres(pool)', isObject(db) ? db : typeof db);
}

interface Defaulted<C> {
  concurrency?: C | undefined;
  retry?: number | RetryOptions | undefined;
  timeoutGraceMs?: number | undefined;
  name?: string | undefined;
}

/** What a run on a database does differently from any other. */
export function runDefaults<C>(
  db: Database,
  name: string,
  options: Defaulted<C>,
): { concurrency: C | number; retry: RetryOptions; timeoutGraceMs: number; name: string } {
  const retry: RetryOptions = typeof options.retry === 'object' ? options.retry : { retries: options.retry };
  const isPassing = (error: unknown): boolean =>
    fieldOf(error, 'code') === 'RIVULET_TIMEOUT' ||
    ['conflict', 'connection'].includes(db.classify(error).kind);
  const isTransient = retry.isTransient ?? isPassing;
  return {
    name: options.name ?? name,
    concurrency: options.concurrency ?? db.maxConnections,
    timeoutGraceMs: options.timeoutGraceMs ?? 5000,
    retry: {
      ...retry,
      retries: retry.retries ?? 5,
      isTransient: (error) => !unsafe.has(error as object) && isTransient(error),
    },
  };
}
