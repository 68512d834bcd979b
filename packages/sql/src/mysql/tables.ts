import { fieldOf } from '@rivulet/core/internal';
import type { Column, ColumnKind, Table, TableName } from '../adapter.js';
import { hexLiteral, quote, quoteTable } from './quote.js';
import type { Session } from './session.js';

export interface MysqlColumn extends Column {
  readonly isNullable: boolean;
  /** It has no default, so a new row must give it. */
  readonly isRequired: boolean;
  readonly isJson: boolean;
  /** Its default is an expression, which may name other columns. */
  readonly hasComputedDefault: boolean;
}

export interface MysqlTable extends Table<MysqlColumn> {
  readonly isTransactional: boolean;
  /** The user has privileges only on some columns, so it may have others, and indexes on them. */
  readonly isPartlyHidden: boolean;
  /** The columns of its unique index, if it has exactly one and that covers whole values. */
  readonly onlyKey: readonly string[] | undefined;
}

const NO_SUCH_TABLE = new Set<unknown>([1049, 1146]);
const TABLE_ACCESS_DENIED = 1142;
const TYPES: Record<ColumnKind, string> = {
  text: 'LONGTEXT',
  integer: 'INT',
  bigint: 'BIGINT',
  float: 'DOUBLE',
  decimal: 'DECIMAL(65,30)',
  boolean: 'BOOLEAN',
  timestamp: 'DATETIME(6)',
  json: 'JSON',
  bytes: 'LONGBLOB',
  uuid: 'CHAR(36)',
};
// Long types cannot be keys.
const KEY_TYPES: Record<ColumnKind, string> = { ...TYPES, text: 'VARCHAR(255)', bytes: 'VARBINARY(255)' };

export async function describeTable(session: Session, table: TableName): Promise<MysqlTable | undefined> {
  const name = quoteTable(table);
  let fields: [string, string, string, string, string | null, string][];
  try {
    fields = await session.read(`SHOW COLUMNS FROM ${name}`);
  } catch (error) {
    if (NO_SUCH_TABLE.has(fieldOf(error, 'errno'))) return undefined;
    throw error;
  }
  const [engine] = await session.read(
    `SELECT e.TRANSACTIONS FROM information_schema.TABLES t JOIN information_schema.ENGINES e USING (ENGINE)
     WHERE t.TABLE_SCHEMA = ${table.schema === undefined ? 'DATABASE()' : hexLiteral(table.schema)}
     AND t.TABLE_NAME = ${hexLiteral(table.name)}`,
  );
  const isTransactional = engine?.[0] === 'YES';
  // MariaDB's JSON is text with a check.
  const definition = isTransactional ? await definitionOf(session, name) : '';
  const isPartlyHidden = definition === undefined;
  const indexes = isPartlyHidden ? [] : await session.read(`SHOW INDEX FROM ${name}`);
  const unique = indexes.filter(([, repeats]) => repeats === '0');
  const hasOneKey =
    unique.length > 0 && unique.every((part) => part[2] === unique[0]?.[2] && part[7] === null);
  return {
    schema: table.schema,
    name: table.name,
    isTransactional,
    isPartlyHidden,
    onlyKey: hasOneKey ? unique.map((part) => String(part[4])) : undefined,
    columns: fields.map(([column, type, nullable, , fallback, extra]) => {
      const writable = !/(VIRTUAL|STORED) GENERATED/.test(extra);
      return {
        name: column,
        type,
        writable,
        isNullable: nullable === 'YES',
        isRequired: writable && nullable !== 'YES' && fallback === null && !extra.includes('auto_increment'),
        isJson: type === 'json' || (definition ?? '').includes(`CHECK (json_valid(${quote(column)}))`),
        hasComputedDefault: extra.includes('DEFAULT_GENERATED') && !fallback?.startsWith('CURRENT_TIMESTAMP'),
      };
    }),
  };
}

async function definitionOf(session: Session, name: string): Promise<string | undefined> {
  try {
    return (await session.read(`SHOW CREATE TABLE ${name}`))[0]?.[1] ?? '';
  } catch (error) {
    if (fieldOf(error, 'errno') === TABLE_ACCESS_DENIED) return undefined;
    throw error;
  }
}

export async function createTable(
  session: Session,
  table: TableName,
  columns: readonly { readonly name: string; readonly type: string }[],
  keyColumns: readonly string[],
): Promise<void> {
  const parts = columns.map(({ name, type }) => {
    const types = keyColumns.includes(name) ? KEY_TYPES : TYPES;
    return `${quote(name)} ${Object.hasOwn(types, type) ? types[type as ColumnKind] : type}`;
  });
  if (keyColumns.length > 0) parts.push(`PRIMARY KEY (${keyColumns.map(quote).join(', ')})`);
  // Each server has its own name for the collation that keeps all keys apart. `utf8mb4_bin` ignores trailing spaces.
  const [exact] = await session.read(
    "SHOW COLLATION WHERE `Collation` IN ('utf8mb4_0900_bin', 'utf8mb4_nopad_bin')",
  );
  const options = `ENGINE = InnoDB CHARACTER SET utf8mb4 COLLATE ${exact?.[0] ?? 'utf8mb4_bin'}`;
  await session.run(`CREATE TABLE IF NOT EXISTS ${quoteTable(table)} (${parts.join(', ')}) ${options}`);
}
