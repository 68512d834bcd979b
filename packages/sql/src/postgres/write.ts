import type { Write } from '../adapter.js';
import { type PgColumn, qualified } from './catalog.js';
import { copy } from './copy.js';
import type { PgClient } from './driver.js';
import { encoderOf } from './encode.js';
import { copyStatements } from './statements.js';

export async function write(client: PgClient, batch: Write<PgColumn>): Promise<number> {
  const { operation, columns, rows } = batch;
  if (columns.length === 0) {
    const sql = `INSERT INTO ${qualified(batch.table)} SELECT FROM generate_series(1, $1::int)`;
    return (await client.query(sql, [rows.length])).rowCount ?? 0;
  }
  const encoder = encoderOf(columns, batch.fields);
  function* body(): Generator<Uint8Array> {
    yield* encoder.chunks(rows, 0);
    yield* encoder.end();
  }
  const count = await copy(client, copyStatements(batch, `FORMAT ${encoder.format}`), body());
  return operation === 'upsert' && columns.length === batch.keyColumns.length ? rows.length : count;
}
