import type { Column, Table, TableName } from '../adapter.js';
import type { PgClient } from './driver.js';

export interface PgColumn extends Column {
  /** The built-in type under any domains and arrays, or '' for a user's type. */
  readonly base: string;
  readonly modifier: number;
  readonly array: boolean;
  readonly delimiter: string;
}

export const quote = (name: string): string => `"${name.replaceAll('"', '""')}"`;
export const qualified = ({ schema, name }: TableName): string =>
  schema === undefined ? quote(name) : `${quote(schema)}.${quote(name)}`;
export const names = (columns: readonly Column[]): string =>
  columns.map(({ name }) => quote(name)).join(', ');

// One JSON text, so that the user's type parsers have no say.
const DESCRIBE = `WITH RECURSIVE c AS (
  SELECT attnum, attname, format_type(atttypid, atttypmod) AS declared, attgenerated = '' AS writable,
    atttypid AS id, atttypmod AS modifier, false AS list
  FROM pg_attribute WHERE attrelid = to_regclass($1) AND attnum > 0 AND NOT attisdropped
  UNION ALL
  SELECT attnum, attname, declared, writable, CASE typtype WHEN 'd' THEN typbasetype ELSE typelem END,
    greatest(modifier, typtypmod), list OR typtype <> 'd'
  FROM c JOIN pg_type t ON t.oid = id WHERE typtype = 'd' OR (typcategory = 'A' AND typelem <> 0))
SELECT json_agg(json_build_object('name', attname, 'type', declared, 'writable', writable, 'modifier', modifier,
  'array', list, 'delimiter', typdelim, 'base', CASE WHEN typtype = 'e' THEN 'text'
  WHEN typnamespace = 'pg_catalog'::regnamespace THEN typname::text ELSE '' END) ORDER BY attnum)::text AS columns
FROM c JOIN pg_type t ON t.oid = id WHERE NOT (typtype = 'd' OR (typcategory = 'A' AND typelem <> 0))`;

export async function describe(client: PgClient, table: TableName): Promise<Table<PgColumn> | undefined> {
  const columns = (await client.query(DESCRIBE, [qualified(table)])).rows[0]?.columns;
  return typeof columns === 'string' ? { ...table, columns: JSON.parse(columns) } : undefined;
}
