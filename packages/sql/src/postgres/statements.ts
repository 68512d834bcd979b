import type { Write } from '../adapter.js';
import { names, type PgColumn, qualified, quote } from './catalog.js';

const STAGE = 'pg_temp.rivulet_stage';

export type Target = Pick<Write<PgColumn>, 'operation' | 'table' | 'columns' | 'keyColumns'>;

function merge({ operation, table, columns, keyColumns }: Target): string {
  const target = qualified(table);
  const keys = keyColumns.map(({ name }) => quote(name));
  const others = columns.map(({ name }) => quote(name)).filter((name) => !keys.includes(name));
  const match = keys.map((key) => `t.${key} = s.${key}`).join(' AND ');
  const set = (from: string): string => others.map((name) => `${name} = ${from}.${name}`).join(', ');
  if (operation === 'delete') return `DELETE FROM ${target} t USING ${STAGE} s WHERE ${match}`;
  if (operation === 'update') {
    // With nothing to set, the matches are only counted: an identity key cannot be set even to itself.
    if (others.length === 0) return `SELECT FROM ${target} t, ${STAGE} s WHERE ${match}`;
    return `UPDATE ${target} t SET ${set('s')} FROM ${STAGE} s WHERE ${match}`;
  }
  const given = names(columns.filter(({ writable }) => writable));
  const insert = `INSERT INTO ${target} AS t (${given}) OVERRIDING SYSTEM VALUE SELECT ${given} FROM ${STAGE}`;
  if (operation === 'insert') return insert;
  // In key order, so that concurrent batches take their locks in one order.
  return `${insert} ORDER BY ${keys}
    ON CONFLICT (${keys}) DO ${others.length ? `UPDATE SET ${set('excluded')}` : 'NOTHING'}`;
}

/** A COPY into the table, or else into a temporary one with the statement that moves its rows. */
export function copyStatements(target: Target, options: string): string {
  const { operation, table, columns } = target;
  const from = `(${names(columns)}) FROM STDIN (${options})`;
  if (operation === 'insert' && columns[0]?.takesCopy) return `COPY ${qualified(table)} ${from}`;
  const create = `CREATE TABLE ${STAGE} (${columns.map(({ name, type }) => `${quote(name)} ${type}`)})`;
  return `${create}; COPY ${STAGE} ${from}; ${merge(target)}; DROP TABLE ${STAGE}`;
}
