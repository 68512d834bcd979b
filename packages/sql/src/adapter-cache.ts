import type { Database } from './adapter.js';

const adapters = new WeakMap<object, Database>();

/** Loads keep repeated keys in order per `Database`, so a pool must get the same one however often it is wrapped. */
export function adapterFor(pool: object, fresh: Database): Database {
  if (!adapters.has(pool)) adapters.set(pool, fresh);
  return adapters.get(pool)!;
}
