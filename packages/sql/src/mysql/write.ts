import { fieldOf } from '@rivulet/core/internal';
import type { Write } from '../adapter.js';
import { insertRows } from './insert.js';
import { loadData } from './load-data.js';
import { merge, type Stage } from './merge.js';
import { quoteColumns, quoteTable } from './quote.js';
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
  const isWhole =
    !table.isPartlyHidden &&
    table.columns.every((column) => !column.isRequired || write.columns.includes(column));
  if (write.operation === 'insert') {
    await (isWhole ? send : insertRows)(session, target, write);
    return write.rows.length;
  }
  const stage = await createStage(session, write);
  try {
    await send(session, stage.name, write);
    return await merge(session, stage, write, isWhole);
  } finally {
    // It must not go back to the pool with the table still there.
    await session.run(`DROP TEMPORARY TABLE ${stage.name}`).catch(() => session.destroy());
  }
}

async function createStage(session: Session, { table, columns }: Write<MysqlColumn>): Promise<Stage> {
  const name = quoteTable({ schema: table.schema, name: 'rivulet_stage' });
  const position = unusedName(table.columns);
  const empty = `SELECT ${quoteColumns(columns)} FROM ${quoteTable(table)} LIMIT 0`;
  // A plain SELECT copies defaults, which may name columns that are left out. A UNION does not.
  const shape = columns.some((column) => column.hasComputedDefault)
    ? `(${empty}) UNION ALL (${empty})`
    : empty;
  // `sql_require_primary_key` holds for temporary tables too, and their default engine may not take long types.
  await session.run(
    `CREATE TEMPORARY TABLE ${name} (${position} BIGINT AUTO_INCREMENT PRIMARY KEY) ENGINE = InnoDB ${shape}`,
  );
  return { name, position };
}

function unusedName(columns: readonly MysqlColumn[]): string {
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
