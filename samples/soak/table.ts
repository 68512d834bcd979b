import pg from 'pg';
import type { StoredRow } from './audit.js';

const UNDEFINED_TABLE = '42P01';

// A connection for each look, since the soak crashes the server in between.
async function connect(url: string): Promise<pg.Client> {
  const client = new pg.Client(url);
  await client.connect();
  return client;
}

/** The place in the input of the furthest row in the table. */
export async function furthestRow(url: string): Promise<number> {
  const client = await connect(url);
  try {
    const { rows } = await client.query<{ max: number | null }>('select max(position) from enriched');
    return rows[0]?.max ?? 0;
  } catch (error) {
    if ((error as pg.DatabaseError).code === UNDEFINED_TABLE) return 0;
    throw error;
  } finally {
    await client.end();
  }
}

export async function* readTable(url: string): AsyncGenerator<StoredRow> {
  const client = await connect(url);
  try {
    await client.query('begin; declare whole cursor for select * from enriched');
    for (;;) {
      const { rows } = await client.query<StoredRow>('fetch 10000 from whole');
      if (rows.length === 0) return;
      yield* rows;
    }
  } finally {
    await client.end();
  }
}
