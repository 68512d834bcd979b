import { fieldOf } from '@rivulet/core/internal';
import type { Write } from '../adapter.js';
import { insertRows } from './insert.js';
import { loadData } from './load-data.js';
import { quote, quoteColumns, quoteTable } from './quote.js';
import type { Session } from './session.js';
import type { MysqlColumn, MysqlTable } from './tables.js';

const LOCAL_FORBIDDEN = new Set<unknown>([1148, 3948, 4166]);

export async function writeRows(session: Session, write: Write<MysqlColumn>): Promise<number> {
  const table = write.table as MysqlTable;
  const target = quoteTable(table);
  if (!table.isTransactional) {
    const message = `${target} is a view or has no transactions, so a failed batch might not be undone. Use an InnoDB table.`;
    throw Object.assign(new TypeError(message), { code: 'RIVULET_NOT_TRANSACTIONAL' });
  }
  await session.makeStrict();
  // INSERT refuses to leave out a column that has no default, where LOAD DATA may invent a value.
  const isWhole = table.columns.every((column) => !column.isRequired || write.columns.includes(column));
  if (write.operation === 'insert') {
    await (isWhole ? send : insertRows)(session, target, write);
    return write.rows.length;
  }
  const stage = quoteTable({ schema: table.schema, name: 'rivulet_stage' });
  const names = quoteColumns(write.columns);
  // `sql_require_primary_key` holds for temporary tables too.
  const key = `${unusedName(table)} BIGINT AUTO_INCREMENT PRIMARY KEY`;
  await session.run(`CREATE TEMPORARY TABLE ${stage} (${key}) SELECT ${names} FROM ${target} LIMIT 0`);
  try {
    await send(session, stage, write);
    return await merge(session, stage, write, isWhole);
  } finally {
    // It must not go back to the pool with the table still there.
    await session.run(`DROP TEMPORARY TABLE ${stage}`).catch(() => session.destroy());
  }
}

function unusedName({ columns }: MysqlTable): string {
  let name = 'rivulet_row';
  while (columns.some((column) => column.name.toLowerCase() === name)) name += '_';
  return name;
}

async function send(session: Session, target: string, write: Write<MysqlColumn>): Promise<void> {
  if (session.canLoadLocal && write.columns.length > 0) {
    try {
      return await loadData(session, target, write);
    } catch (error) {
      if (!LOCAL_FORBIDDEN.has(fieldOf(error, 'errno'))) throw error;
      session.canLoadLocal = false;
    }
  }
  await insertRows(session, target, write);
}

async function merge(
  session: Session,
  stage: string,
  write: Write<MysqlColumn>,
  isWhole: boolean,
): Promise<number> {
  const { operation, columns, keyColumns } = write;
  const target = quoteTable(write.table);
  const pair = ({ name }: MysqlColumn): string => `${target}.${quote(name)} = ${stage}.${quote(name)}`;
  const match = keyColumns.map(pair).join(' AND ');
  if (operation === 'delete') {
    return (await session.run(`DELETE ${target} FROM ${target} JOIN ${stage} ON ${match}`)).affectedRows;
  }
  const others = columns.filter((column) => !keyColumns.includes(column));
  const changes =
    others.length > 0
      ? others.map(pair).join(', ')
      : keyColumns.map(({ name }) => `${target}.${quote(name)} = ${target}.${quote(name)}`).join(', ');
  const insert = `INSERT INTO ${target} (${quoteColumns(columns)}) SELECT ${quoteColumns(columns)} FROM ${stage}`;
  const { onlyKey } = write.table as MysqlTable;
  // ON DUPLICATE KEY matches on any unique index, so it serves only when ours is the only one.
  const isOnlyKey =
    onlyKey?.length === keyColumns.length && keyColumns.every(({ name }) => onlyKey.includes(name));
  if (operation === 'upsert' && isOnlyKey && isWhole) {
    await session.run(`${insert} ON DUPLICATE KEY UPDATE ${changes}`);
    return write.rows.length;
  }
  const { info, affectedRows } = await session.run(
    `UPDATE ${target} JOIN ${stage} ON ${match} SET ${changes}`,
  );
  // "Rows matched" comes first, and does not depend on the FOUND_ROWS flag.
  if (operation === 'update') return Number(/\d+/.exec(info)?.[0] ?? affectedRows);
  const isNew = `WHERE NOT EXISTS (SELECT 1 FROM ${target} WHERE ${match})`;
  // Even an INSERT of no rows is refused if it leaves out a required column.
  if (isWhole || (await session.read(`SELECT 1 FROM ${stage} ${isNew} LIMIT 1 FOR UPDATE`)).length > 0) {
    await session.run(`${insert} ${isNew}`);
  }
  return write.rows.length;
}
