import type { Column, Table, TableName } from '../adapter.js';
import type { PgClient } from './driver.js';

/** A type, seen through any domains. */
export interface PgType {
  /** The OID as declared, which for a domain is its own. */
  readonly id: number;
  /** The name of a built-in scalar type, or else a kind: enum, array, range, multirange, composite or other. */
  readonly base: string;
  /** Its length or precision in the server's encoding, or -1. For money, the decimal places. */
  readonly modifier: number;
  /** What separates values of this type in an array. */
  readonly delimiter: string;
  /** For money, the locale's decimal point. */
  readonly point?: string;
  /** An array's element, a range's bound, a multirange's range or a composite's fields. */
  readonly parts: readonly PgType[];
}

export interface PgColumn extends Column {
  readonly resolved: PgType;
  /** False where COPY is refused or would skip rules: a view, or a table with row security or rules. */
  readonly takesCopy: boolean;
}

interface TypeRow extends Omit<PgType, 'parts'> {
  /** The OID of the type or relation that it is made of. */
  readonly inner: number;
  readonly innerModifier: number;
}

export const quote = (name: string): string => `"${name.replaceAll('"', '""')}"`;
export const qualified = ({ schema, name }: TableName): string =>
  schema === undefined ? quote(name) : `${quote(schema)}.${quote(name)}`;
export const names = (columns: readonly Column[]): string =>
  columns.map(({ name }) => quote(name)).join(', ');

const TYPE_FIELDS = `'id', t.oid::int8, 'delimiter', typdelim, 'innerModifier', typtypmod,
  'inner', greatest(typbasetype, typelem, typrelid)::int8,
  'base', CASE typtype WHEN 'd' THEN 'domain' WHEN 'e' THEN 'enum' WHEN 'r' THEN 'range'
    WHEN 'm' THEN 'multirange' WHEN 'c' THEN 'composite'
    ELSE CASE WHEN typinput = 'array_in'::regproc THEN 'array'
      WHEN typnamespace = 'pg_catalog'::regnamespace THEN typname::text ELSE 'other' END END`;
const columnsWhere = (condition: string): string => `SELECT json_agg(json_build_object(${TYPE_FIELDS},
    'name', attname, 'type', format_type(atttypid, atttypmod), 'writable', attgenerated = '', 'modifier', atttypmod,
    'takesCopy', (SELECT NOT (relkind = 'v' OR relhasrules OR row_security_active(oid)) FROM pg_class WHERE oid = attrelid))
  ORDER BY attnum) FROM pg_attribute JOIN pg_type t ON t.oid = atttypid WHERE ${condition} AND attnum > 0`;
const typeWhere = (id: string): string =>
  `SELECT json_build_object(${TYPE_FIELDS}) FROM pg_type t WHERE t.oid = ${id}`;

// One JSON text, so that the user's type parsers have no say.
async function ask<T>(client: PgClient, sql: string, params: unknown[]): Promise<T | undefined> {
  const answer = (await client.query(`SELECT (${sql})::text AS answer`, params)).rows[0]?.answer;
  return typeof answer === 'string' ? JSON.parse(answer) : undefined;
}

/** Only a type that is made of others costs a query. */
async function resolve(client: PgClient, type: TypeRow): Promise<PgType> {
  const { id, base, modifier, delimiter, inner } = type;
  const part = async (where: string, param: number, given: number): Promise<PgType> =>
    resolve(client, { ...(await ask<TypeRow>(client, typeWhere(where), [param]))!, modifier: given });
  const parts: PgType[] = [];
  switch (base) {
    case 'domain':
      return { ...(await part('$1', inner, type.innerModifier)), id };
    case 'money': {
      const zero = await ask<string>(client, 'SELECT to_json(0::money::text)', []);
      const [, point = '.', zeros = ''] = /0(\D)(0+)/.exec(zero!) ?? [];
      return { id, base, modifier: zeros.length, delimiter, point, parts };
    }
    case 'array':
      parts.push(await part('$1', inner, modifier));
      break;
    case 'range':
      parts.push(await part('(SELECT rngsubtype FROM pg_range WHERE rngtypid = $1)', id, -1));
      break;
    case 'multirange':
      parts.push(await part('(SELECT rngtypid FROM pg_range WHERE rngmultitypid = $1)', id, -1));
      break;
    case 'composite':
      for (const field of (await ask<TypeRow[]>(client, columnsWhere('attrelid = $1'), [inner])) ?? [])
        parts.push(await resolve(client, field));
  }
  return { id, base, modifier, delimiter, parts };
}

export async function describe(client: PgClient, table: TableName): Promise<Table<PgColumn> | undefined> {
  const sql = columnsWhere('attrelid = to_regclass($1)');
  const rows = await ask<(TypeRow & Omit<PgColumn, 'resolved'>)[]>(client, sql, [qualified(table)]);
  if (!rows) return undefined;
  const columns: PgColumn[] = [];
  for (const row of rows) {
    const { name, type, writable, takesCopy } = row;
    columns.push({ name, type, writable, takesCopy, resolved: await resolve(client, row) });
  }
  return { ...table, columns };
}
