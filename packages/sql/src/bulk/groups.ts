import type { Column, Table, Write } from '../adapter.js';
import type { Batch } from './lineup.js';
import { columnNameOf, type Layout, misuse } from './table.js';

export type Row = Readonly<Record<string, unknown>>;
export type Reject = (position: number, cause: unknown, column: string | undefined) => void;

/** Rows that give the same columns, with their positions in the batch. */
export interface Group {
  readonly target: Omit<Write, 'rows'>;
  readonly rows: readonly Row[];
  /** Left out when the group is the whole batch. */
  readonly positions?: readonly number[];
}

type GrowingGroup = Group & { rows: Row[]; positions: number[] };

interface Shape {
  readonly keys: readonly string[];
  /** The same for rows that differ only in the order of their keys. */
  readonly id: string;
  readonly target: Omit<Write, 'rows'>;
  readonly fault: { readonly column: string; readonly message: string } | undefined;
}

/** Splits a batch into writes, in order. A key's second row goes in a later write than its first. */
export function groupRows(
  operation: Write['operation'],
  table: Table,
  layout: Layout,
  { rows: batch, keys: batchKeys }: Batch,
  reject: Reject,
): Group[] {
  const repeating = batchKeys?.hasRepeats ? batchKeys.byRow : undefined;
  const common = repeating ? undefined : commonKeys(batch);
  const only = common && shapeOf(operation, table, layout, common);
  if (only && !only.fault) return [{ target: only.target, rows: batch }];
  const shapes = new Map<string, Shape>();
  const rounds: Map<string, GrowingGroup>[] = [];
  const seen = new Map<number, number>();
  let shape: Shape | undefined;
  let group: GrowingGroup | undefined;
  let lastRound = 0;
  for (let position = 0; position < batch.length; position++) {
    const row = batch[position]!;
    if (typeof row !== 'object' || row === null) {
      reject(position, misuse('A row must be an object'), undefined);
      continue;
    }
    if (!shape || !hasKeys(row, shape.keys)) {
      const keys = keysOf(row);
      if (keys.length === 0 && !isPlain(row)) {
        reject(position, misuse('A row must be an object with enumerable properties'), undefined);
        continue;
      }
      const text = JSON.stringify(keys);
      shape = shapes.get(text) ?? shapeOf(operation, table, layout, keys);
      shapes.set(text, shape);
      group = undefined;
    }
    if (shape.fault) {
      reject(position, misuse(shape.fault.message), shape.fault.column);
      continue;
    }
    let round = 0;
    if (repeating) {
      const key = repeating[position]!;
      round = seen.get(key) ?? 0;
      seen.set(key, round + 1);
    }
    if (!group || round !== lastRound) {
      rounds[round] ??= new Map();
      group = rounds[round]!.get(shape.id) ?? { target: shape.target, rows: [], positions: [] };
      rounds[round]!.set(shape.id, group);
      lastRound = round;
    }
    group.rows.push(row);
    group.positions.push(position);
  }
  return rounds.flatMap((groups) => [...groups.values()]);
}

/** The keys that every row gives, if all give the same, as in most batches. */
function commonKeys(rows: readonly Row[]): string[] | undefined {
  const keys = keysOf(rows[0]!);
  for (let at = 0; at < rows.length; at++) {
    const row = rows[at];
    if (typeof row !== 'object' || row === null || !hasKeys(row, keys)) return undefined;
  }
  return keys;
}

/** A promise or a Map has no keys, and must not load as a row of defaults. */
function isPlain(row: Row): boolean {
  return Object.prototype.toString.call(row) === '[object Object]';
}

function keysOf(row: Row): string[] {
  const keys: string[] = [];
  for (const key in row) if (row[key] !== undefined) keys.push(key);
  return keys;
}

/** Runs for every row, so it allocates nothing. */
function hasKeys(row: Row, keys: readonly string[]): boolean {
  let count = 0;
  for (const key in row) if (row[key] !== undefined && key !== keys[count++]) return false;
  return count === keys.length && (count > 0 || isPlain(row));
}

function shapeOf(operation: Write['operation'], table: Table, layout: Layout, keys: string[]): Shape {
  const keyNames = layout.keyColumns ?? [];
  const fieldsByName = new Map<string, string>();
  let fault: Shape['fault'];
  for (const field of keys) {
    const name = columnNameOf(field, layout);
    if (name === null) continue;
    const column = table.columns.find((each) => each.name === name);
    const blame = (message: string): void => {
      fault ??= { column: name, message };
    };
    if (!column) blame('The table has no such column');
    else if (operation === 'delete' && !keyNames.includes(name)) continue;
    else if (!column.writable && !keyNames.includes(name)) blame('The column is computed');
    else if (fieldsByName.has(name)) blame('Two keys of the row map to this column');
    else fieldsByName.set(name, field);
  }
  const missing = keyNames.find((name) => !fieldsByName.has(name));
  if (missing !== undefined) fault ??= { column: missing, message: 'The row does not give this key column' };
  const columns: Column[] = table.columns.filter(({ name }) => fieldsByName.has(name));
  const fields = columns.map(({ name }) => fieldsByName.get(name)!);
  const keyColumns = keyNames.flatMap((key) => columns.filter(({ name }) => name === key));
  return {
    keys,
    id: JSON.stringify(fields),
    target: { operation, table, columns, fields, keyColumns },
    fault,
  };
}
