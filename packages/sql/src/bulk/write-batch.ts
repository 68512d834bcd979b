import { markCallersFault } from '@rivulet/core/internal';
import type { Connection, Database, Table, Write } from '../adapter.js';
import { BadRowError, type RowRange } from '../errors.js';
import { neverRetry } from '../statements/defaults.js';
import { type Group, groupRows, type Reject, type Row } from './groups.js';
import { BatchKeys } from './keys.js';
import type { Batch } from './lineup.js';
import { rangesAround } from './ranges.js';
import type { Layout } from './table.js';
import { writeGroup } from './write-group.js';

export interface BatchWrite {
  readonly db: Database;
  readonly operation: Write['operation'];
  readonly layout: Layout;
  readonly skipsBadRows: boolean;
  readonly connection: Connection;
  readonly table: Table;
  readonly batch: Batch;
}

export interface Written {
  readonly count: number;
  readonly ranges: RowRange[];
  readonly bad: { row: Row; error: BadRowError }[];
}

function groupsOf({ operation, table, layout, batch }: BatchWrite, reject: Reject): Group[] {
  if (operation !== 'insert') batch.keys ??= new BatchKeys(batch.rows, layout);
  return groupRows(operation, table, layout, batch, reject);
}

/** With no savepoints, so a bad row spoils the transaction. */
export async function writeWhole(job: BatchWrite): Promise<Written> {
  const { start, rows } = job.batch;
  const groups = groupsOf(job, (position, cause, column) => {
    throw new BadRowError(cause, start + position, column);
  });
  let count = 0;
  for (const group of groups) count += await job.connection.write({ ...group.target, rows: group.rows });
  return { count, bad: [], ranges: [{ start, end: start + rows.length }] };
}

/**
 * Finds each bad row. With `rowsDepend`, a row may be refused only for want of a later one, as under a
 * deferred foreign key, so refused rows are offered again for as long as that helps.
 */
export async function writeTracing(job: BatchWrite, rowsDepend = false): Promise<Written> {
  const { db, connection, batch, skipsBadRows } = job;
  const { start, rows } = batch;
  const errors = new Map<number, BadRowError>();
  const refuse = (error: BadRowError): Error => neverRetry(markCallersFault(error));
  const reject: Reject = (position, cause, column) => {
    const error = new BadRowError(cause, start + position, column);
    if (!skipsBadRows && !rowsDepend) throw refuse(error);
    errors.set(position, error);
  };
  let count = 0;
  let groups = groupsOf(job, reject);
  for (;;) {
    for (const group of groups) count += await writeGroup(db, connection, group, reject);
    // Offering a repeated key again would put its rows out of order.
    if (!rowsDepend || batch.keys?.hasRepeats) break;
    const refused = groups.flatMap((group) => singleRows(group, errors));
    if (refused.length === groups.reduce((sum, group) => sum + group.rows.length, 0)) break;
    for (const { positions } of refused) errors.delete(positions![0]!);
    // Reversed, so that a chain of references to later rows takes one pass.
    groups = refused.reverse();
  }
  const bad = [...errors].sort(([a], [b]) => a - b).map(([at, error]) => ({ row: rows[at]!, error }));
  if (bad[0] && !skipsBadRows) throw refuse(bad[0].error);
  const gaps = bad.map(({ error }) => error.index);
  return { count, bad, ranges: rangesAround({ start, end: start + rows.length }, gaps) };
}

function singleRows({ target, rows, positions }: Group, among: ReadonlyMap<number, unknown>): Group[] {
  return rows.flatMap((row, at) => {
    const position = positions?.[at] ?? at;
    return among.has(position) ? [{ target, rows: [row], positions: [position] }] : [];
  });
}
