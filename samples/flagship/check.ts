import { inBatches } from '@rivulet/core';
import { queryParallel, scalarParallel } from '@rivulet/sql';
import type { Store } from './database.js';
import type { DeadLetters } from './dead-letters.js';
import { type Input, type Row, readRows } from './input.js';
import { patienceWith } from './outages.js';

export interface Tally {
  loaded: number;
  /** Rows whose key came again later in the file. */
  replaced: number;
  /** Rows that are missing from the table or differ there, and are no dead letters. */
  wrong: number;
  /** Rows of the table that this input did not write. */
  others: number;
}

interface Check {
  input: Input;
  store: Store;
  deadLetters: DeadLetters;
  /** The right scores, where they are known. */
  scoreOf?: (id: string) => number;
  signal: AbortSignal;
}

/** Reads the input again, and looks for each row in the table. */
export async function checkTable({ input, store, deadLetters, scoreOf, signal }: Check): Promise<Tally> {
  const options = { name: 'check', idempotent: true, signal, ...patienceWith(store.db) };
  const tally = { loaded: 0, replaced: 0, wrong: 0 };
  let altered = 0;
  // For each key, the rows that count as replaced only once the later row turns up.
  const awaited = new Map<string, number>();

  for await (const rows of inBatches(readRows(input, deadLetters.unreadable), { batchSize: 1000 })) {
    // PostgreSQL refuses a NUL even in a query.
    const params = rows.map((row) => (row.id.includes('\0') && deadLetters.has(row) ? '' : row.id));
    const sql = `select * from enriched where id in (${params.map((_, at) => store.placeholder(at))})`;
    const [found = []] = await queryParallel<Row & { score: number }>(store.db, [{ sql, params }], options);
    const byId = new Map(found.map((row) => [row.id, row]));

    for (const row of rows) {
      const stored = byId.get(row.id);
      const isOwn = stored?.position === row.position;
      if (isOwn && stored.fields === row.fields && (!scoreOf || stored.score === scoreOf(row.id))) {
        tally.loaded++;
        tally.replaced += awaited.get(row.id) ?? 0;
        awaited.delete(row.id);
      } else if (deadLetters.has(row)) continue;
      else if (stored && stored.position > row.position) awaited.set(row.id, (awaited.get(row.id) ?? 0) + 1);
      else {
        tally.wrong++;
        if (isOwn) altered++;
      }
    }
  }
  for (const count of awaited.values()) tally.wrong += count;
  const [size] = await scalarParallel(store.db, [{ sql: 'select count(*) from enriched' }], options);
  return { ...tally, others: Number(size) - tally.loaded - altered };
}
