import { setImmediate } from 'node:timers/promises';
import { argumentError } from '@rivulet/core/internal';
import type { Database } from '../adapter.js';
import { adapterFor } from '../adapter-cache.js';
import { classify } from './classify.js';
import { BATCH_SIZE, connectionTo } from './connection.js';
import type { SqliteDatabase } from './driver.js';

// Global, so that the ESM and CJS builds wait for each other too.
const TURNS: unique symbol = Symbol.for('rivulet.sql.sqlite.turns');

/**
 * Adapts a better-sqlite3 or node:sqlite database. It is one connection, so transactions take turns.
 * Batches hold 10,000 rows by default.
 *
 * @example
 * await bulkInsert(sqlite(new Database('shop.db')), 'orders', orders);
 */
export function sqlite(db: SqliteDatabase): Database {
  if (typeof db?.prepare !== 'function' || typeof db.exec !== 'function') {
    throw argumentError(
      TypeError,
      'sqlite() needs a Database of better-sqlite3 or a DatabaseSync of node:sqlite',
    );
  }
  const shared = globalThis as { [TURNS]?: WeakMap<object, Promise<void>> };
  shared[TURNS] ??= new WeakMap();
  const turns = shared[TURNS];
  return adapterFor(db, {
    maxConnections: 1,
    batchSize: BATCH_SIZE,
    connect: () =>
      new Promise((resolve) => {
        const takeTurn = async (): Promise<void> => {
          // Besides serving the event loop, this empties the microtask queue: as a batch awaits only
          // its own synchronous work, no other code then runs between its BEGIN and COMMIT.
          await setImmediate();
          await new Promise<void>((endTurn) => resolve(connectionTo(db, endTurn)));
        };
        turns.set(db, (turns.get(db) ?? Promise.resolve()).then(takeTurn));
      }),
    classify,
  });
}
