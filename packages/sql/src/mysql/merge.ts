import type { Write } from '../adapter.js';
import { quote, quoteColumns, quoteTable } from './quote.js';
import type { Session } from './session.js';
import type { MysqlColumn, MysqlTable } from './tables.js';

/** The temporary table that holds a write's rows. */
export interface Stage {
  readonly name: string;
  /** The column that numbers them in order. */
  readonly position: string;
}

const INTEGER = /^(tiny|small|medium|big)?int\b/;
// The most that a position takes in a list, with room to spare for the rest of the statement.
const POSITION_BYTES = 32;

/** Applies the staged rows to their table. `isWhole` says that they give every required column. */
export async function merge(
  session: Session,
  stage: Stage,
  write: Write<MysqlColumn>,
  isWhole: boolean,
): Promise<number> {
  const { operation, columns, keyColumns } = write;
  const target = quoteTable(write.table);
  const pair = ({ name }: MysqlColumn): string => `${target}.${quote(name)} = ${stage.name}.${quote(name)}`;
  const match = keyColumns.map(pair).join(' AND ');
  const join = `${target} JOIN ${stage.name} ON ${match}`;
  if (operation === 'delete') return (await session.run(`DELETE ${target} FROM ${join}`)).affectedRows;
  const others = columns.filter((column) => !keyColumns.includes(column));
  const changes =
    others.length > 0
      ? others.map(pair).join(', ')
      : keyColumns.map(({ name }) => `${target}.${quote(name)} = ${target}.${quote(name)}`).join(', ');
  // A key may be a generated column, which is matched but not written.
  const given = quoteColumns(others.length > 0 ? columns.filter(({ writable }) => writable) : columns);
  const insert = `INSERT INTO ${target} (${given}) SELECT ${given} FROM ${stage.name}`;
  const { onlyKey } = write.table as MysqlTable;
  // ON DUPLICATE KEY matches on any unique index, so it serves only when ours is the only one.
  const isOnlyKey =
    onlyKey?.length === keyColumns.length &&
    keyColumns.every(({ name, writable }) => writable && onlyKey.includes(name));
  if (operation === 'upsert' && isOnlyKey && isWhole) {
    await session.run(`${insert} ON DUPLICATE KEY UPDATE ${changes}`);
    return write.rows.length;
  }
  let matched = 0;
  for (const isInRound of await roundsOf(session, stage, keyColumns)) {
    const { info, affectedRows } = await session.run(`UPDATE ${join} SET ${changes} WHERE ${isInRound}`);
    // "Rows matched" comes first, and does not depend on the FOUND_ROWS flag.
    matched += Number(/\d+/.exec(info)?.[0] ?? affectedRows);
    if (operation === 'update') continue;
    const isNew = `WHERE ${isInRound} AND NOT EXISTS (SELECT 1 FROM ${target} WHERE ${match})`;
    // Even an INSERT of no rows is refused if it leaves out a required column.
    if (
      isWhole ||
      (await session.read(`SELECT 1 FROM ${stage.name} ${isNew} LIMIT 1 FOR UPDATE`)).length > 0
    ) {
      await session.run(`${insert} ${isNew}`);
    }
  }
  return operation === 'update' ? matched : write.rows.length;
}

/**
 * Conditions that split the stage so that no key repeats within one. Only the server knows which keys are equal,
 * such as 'ß' and 'ss'. Of those, one UPDATE would apply any one, and one INSERT would add them all.
 */
async function roundsOf(
  session: Session,
  { name, position }: Stage,
  keyColumns: readonly MysqlColumn[],
): Promise<string[]> {
  const keys = quoteColumns(keyColumns);
  const hasRepeats =
    !keyColumns.every(({ type }) => INTEGER.test(type)) &&
    (await session.read(`SELECT 1 FROM ${name} GROUP BY ${keys} HAVING COUNT(*) > 1 LIMIT 1`)).length > 0;
  if (!hasRepeats) return ['TRUE'];
  const rows = await session.read<[string, string]>(
    `SELECT ${position}, ROW_NUMBER() OVER (PARTITION BY ${keys} ORDER BY ${position}) FROM ${name} ORDER BY 2, 1`,
  );
  const rounds: string[][] = [];
  for (const [at, [row, round]] of rows.entries()) {
    const last = rounds.at(-1);
    if (last && round === rows[at - 1]?.[1] && last.length < session.maxPacketBytes / POSITION_BYTES)
      last.push(row);
    else rounds.push([row]);
  }
  return rounds.map((positions) => `${name}.${position} IN (${positions.join()})`);
}
