import { now } from '@rivulet/core/internal';
import type { Database, Table, TableName } from '../adapter.js';
import type { BatchKeys } from './keys.js';

/** Calls may overlap for ever, and a new one must still see a table that has been altered. */
const FRESH_MS = 1000;

interface Claim {
  readonly keys: BatchKeys;
  readonly released: Promise<void>;
}

const inUse = new WeakMap<Database, Map<string, SharedTable>>();

/** What the loads that overlap on one table share: its description, and the keys being written. */
export class SharedTable {
  readonly #claims = new Set<Claim>();
  readonly #forget: () => void;
  #described: { table: Table; at: number } | undefined;
  #loads = 0;

  private constructor(forget: () => void) {
    this.#forget = forget;
  }

  static join(db: Database, { schema, name }: TableName): SharedTable {
    const tables = inUse.get(db) ?? new Map<string, SharedTable>();
    inUse.set(db, tables);
    const id = JSON.stringify([schema, name]);
    const shared = tables.get(id) ?? new SharedTable(() => tables.delete(id));
    tables.set(id, shared);
    shared.#loads++;
    return shared;
  }

  leave(): void {
    if (--this.#loads === 0) this.#forget();
  }

  get description(): Table | undefined {
    return this.#described && now() - this.#described.at < FRESH_MS ? this.#described.table : undefined;
  }

  set description(table: Table | undefined) {
    this.#described = table && { table, at: now() };
  }

  /** A claim waits only for earlier ones, so the waits can form no cycle. */
  claim(keys: BatchKeys): { earlier: Promise<void>[]; release(): void } {
    const earlier: Promise<void>[] = [];
    for (const other of this.#claims) if (keys.overlaps(other.keys)) earlier.push(other.released);
    let wake = (): void => {};
    const released = new Promise<void>((resolve) => {
      wake = resolve;
    });
    const claim = { keys, released };
    this.#claims.add(claim);
    const release = (): void => {
      this.#claims.delete(claim);
      wake();
    };
    return { earlier, release };
  }
}
