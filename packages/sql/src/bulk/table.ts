import { argumentError, invalid, isObject, markCallersFault } from '@rivulet/core/internal';
import type { Column, ColumnKind, Connection, Table, TableName } from '../adapter.js';
import type { KeyedBulkOptions } from './options.js';

/** `'name'`, `'schema.name'`, or the parts, for a name that holds a dot. */
export type TableReference = string | { readonly schema?: string | undefined; readonly name: string };

export type Layout = Partial<Pick<KeyedBulkOptions, 'columns' | 'createTable' | 'keyColumns'>>;

export function parseTableName(table: TableReference): TableName {
  const parts: unknown[] = typeof table === 'string' ? table.split('.') : [table?.schema, table?.name];
  const [schema, name] = parts.length === 1 ? [undefined, parts[0]] : parts;
  const isName = (part: unknown): part is string => typeof part === 'string' && part !== '';
  if (parts.length <= 2 && isName(name) && (schema === undefined || isName(schema))) return { schema, name };
  throw invalid('table', "'name', 'schema.name' or { schema, name }", table);
}

export function misuse(message: string): Error {
  return markCallersFault(argumentError(TypeError, message));
}

export function columnNameOf(field: string, { columns }: Layout): string | null {
  return columns && Object.hasOwn(columns, field) ? (columns[field] as string | null) : field;
}

export function columnOf(table: Table, name: string): Column {
  const column = table.columns.find((each) => each.name === name);
  if (column) return column;
  throw misuse(`The table ${JSON.stringify(table.name)} has no column ${JSON.stringify(name)}`);
}

export async function openTable(
  connection: Connection,
  name: TableName,
  layout: Layout = {},
  sample: readonly unknown[] = [],
): Promise<Table> {
  let table = await connection.describe(name);
  if (!table && layout.createTable) {
    const columns = inferColumns(sample, layout);
    await connection.createTable(name, columns, layout.keyColumns ?? []).catch(async (error: unknown) => {
      // IF NOT EXISTS can still fail when another connection is making the same table.
      if (!(await connection.describe(name).catch(() => undefined))) throw error;
    });
    table = await connection.describe(name);
  }
  if (!table) throw misuse(`There is no table ${JSON.stringify(name.name)}`);
  return table;
}

function inferColumns(sample: readonly unknown[], layout: Layout): { name: string; type: string }[] {
  const given = new Map<string, string>(
    isObject(layout.createTable) ? Object.entries(layout.createTable) : [],
  );
  const types = new Map<string, string | undefined>();
  for (const row of sample) {
    if (!isObject(row)) continue;
    for (const [field, value] of Object.entries(row)) {
      const name = columnNameOf(field, layout);
      if (name === null) continue;
      const before = types.get(name);
      types.set(name, value == null || given.has(name) ? before : widen(name, before, kindOf(value)));
    }
  }
  const absent = layout.keyColumns?.find((name) => !types.has(name) && !given.has(name));
  if (absent !== undefined) {
    throw misuse(`createTable found no key column ${JSON.stringify(absent)} in the first batch`);
  }
  if (types.size + given.size === 0) throw misuse('createTable found no columns in the first batch');
  return [...new Map([...types, ...given])].map(([name, type]) => ({ name, type: type ?? 'text' }));
}

function kindOf(value: unknown): ColumnKind {
  if (typeof value === 'number') {
    if ((value | 0) === value) return 'integer';
    return Number.isSafeInteger(value) ? 'bigint' : 'float';
  }
  if (typeof value === 'bigint') return 'bigint';
  if (typeof value === 'boolean') return 'boolean';
  if (value instanceof Date) return 'timestamp';
  if (value instanceof Uint8Array) return 'bytes';
  return isObject(value) ? 'json' : 'text';
}

const NUMBERS: readonly string[] = ['integer', 'bigint', 'float'];

function widen(name: string, before: string | undefined, kind: ColumnKind): string {
  if (before === undefined || before === kind) return kind;
  if (NUMBERS.includes(before) && NUMBERS.includes(kind)) {
    return NUMBERS.indexOf(before) > NUMBERS.indexOf(kind) ? before : kind;
  }
  throw misuse(
    `The column ${JSON.stringify(name)} holds both ${before} and ${kind}: give its type in createTable`,
  );
}
