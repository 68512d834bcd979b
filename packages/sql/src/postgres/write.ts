import type { FileLoad, Write } from '../adapter.js';
import { names, type PgColumn, qualified, quote } from './catalog.js';
import { copy } from './copy.js';
import type { PgClient } from './driver.js';
import { encode } from './encode.js';

const STAGE = 'pg_temp.rivulet_stage';
const text = (value: string): string => `E'${value.replace(/['\\]/g, '$&$&')}'`;

function merge({ operation, table, columns, keyColumns }: Write<PgColumn>): string {
  const target = qualified(table);
  const keys = keyColumns.map(({ name }) => quote(name));
  const others = columns.map(({ name }) => quote(name)).filter((name) => !keys.includes(name));
  const match = keys.map((key) => `t.${key} = s.${key}`).join(' AND ');
  const set = (from: string): string =>
    (others.length ? others : keys).map((c) => `${c} = ${from}.${c}`).join(', ');
  if (operation === 'delete') return `DELETE FROM ${target} t USING ${STAGE} s WHERE ${match}`;
  if (operation === 'update') return `UPDATE ${target} t SET ${set('s')} FROM ${STAGE} s WHERE ${match}`;
  // In key order, so that concurrent batches take their locks in one order.
  return `INSERT INTO ${target} AS t (${names(columns)}) OVERRIDING SYSTEM VALUE SELECT * FROM ${STAGE} ORDER BY ${keys}
    ON CONFLICT (${keys}) DO ${others.length ? `UPDATE SET ${set('excluded')}` : 'NOTHING'}`;
}

export async function write(client: PgClient, batch: Write<PgColumn>): Promise<number> {
  const { operation, columns, rows } = batch;
  const target = qualified(batch.table);
  if (columns.length === 0) {
    const sql = `INSERT INTO ${target} SELECT FROM generate_series(1, $1::int)`;
    return (await client.query(sql, [rows.length])).rowCount ?? 0;
  }
  const { format, chunks } = encode(batch);
  const from = `(${names(columns)}) FROM STDIN (FORMAT ${format})`;
  if (operation === 'insert') return copy(client, `COPY ${target} ${from}`, chunks);
  const create = `CREATE TABLE ${STAGE} AS SELECT ${names(columns)} FROM ${target} WITH NO DATA`;
  const count = await copy(
    client,
    `${create}; COPY ${STAGE} ${from}; ${merge(batch)}; DROP TABLE ${STAGE}`,
    chunks,
  );
  return operation === 'upsert' && columns.length === batch.keyColumns.length ? rows.length : count;
}

export function loadFile(client: PgClient, load: FileLoad<PgColumn>): Promise<number> {
  const options = `FORMAT csv, ENCODING 'UTF8', DELIMITER ${text(load.delimiter)}, NULL ${text(load.nullText)}`;
  return copy(
    client,
    `COPY ${qualified(load.table)} (${names(load.columns)}) FROM STDIN (${options})`,
    load.bytes,
  );
}
