import { bulkDelete, bulkInsert, bulkUpdate, bulkUpsert } from '@rivulet/sql';
import { postgres } from '@rivulet/sql/postgres';
import pg from 'pg';
import { expect, test, vi } from 'vitest';
import { create, type GetPool, rowsOf } from './tables.js';

export function targets(pool: GetPool) {
  const db = () => postgres(pool());
  const keyColumns = ['id'];

  test('an identity column takes a given value or counts, and a generated one refuses', async () => {
    const table = await create(
      pool,
      'id int GENERATED ALWAYS AS IDENTITY PRIMARY KEY, n int, twice int GENERATED ALWAYS AS (n * 2) STORED UNIQUE',
    );
    await bulkInsert(db(), table, [{ n: 1 }, { id: 7, n: 2 }]);
    await bulkUpsert(
      db(),
      table,
      [
        { id: 7, n: 3 },
        { id: 8, n: 4 },
      ],
      { keyColumns },
    );
    expect(await bulkUpdate(db(), table, [{ id: 7 }, { id: 9 }], { keyColumns })).toEqual({ rows: 1 });
    await bulkDelete(db(), table, [{ twice: 8 }], { keyColumns: ['twice'] });
    await expect(bulkInsert(db(), table, [{ twice: 1 }])).rejects.toMatchObject({
      index: 0,
      column: 'twice',
    });
    expect(await rowsOf(pool, table)).toEqual([
      [1, 1, 2],
      [7, 3, 6],
    ]);
  });

  test('rows find their partitions, and one that has none is named', async () => {
    const table = await create(pool, 'id int PRIMARY KEY, n int', 'PARTITION BY RANGE (id)');
    await pool().query(`CREATE TABLE low PARTITION OF ${table} FOR VALUES FROM (0) TO (5);
      CREATE TABLE high PARTITION OF ${table} FOR VALUES FROM (5) TO (10)`);
    await bulkInsert(db(), table, [{ id: 1 }, { id: 6 }]);
    await bulkUpsert(db(), table, [{ id: 6, n: 1 }], { keyColumns });
    await expect(bulkInsert(db(), table, [{ id: 2 }, { id: 10 }])).rejects.toMatchObject({ index: 1 });
    expect([await rowsOf(pool, 'low'), await rowsOf(pool, 'high')]).toEqual([[[1, null]], [[6, 1]]]);
  });

  test.each([bulkUpsert, bulkUpdate])(
    'a constraint that fails in a merge names its row (%#)',
    async (bulk) => {
      const table = await create(pool, 'id int PRIMARY KEY, n int NOT NULL');
      await pool().query(`INSERT INTO ${table} SELECT generate_series(0, 9), 0`);
      const rows = Array.from({ length: 10 }, (_, at) => ({ id: 9 - at, n: at === 6 ? null : 1 }));
      await expect(bulk(db(), table, rows, { keyColumns })).rejects.toMatchObject({ index: 6, column: 'n' });
    },
  );

  test('a view takes rows, with its defaults and its check', async () => {
    const table = await create(pool, 'id int, n int DEFAULT 5');
    await pool().query(`CREATE VIEW small AS SELECT * FROM ${table} WHERE id < 9 WITH CHECK OPTION`);
    await bulkInsert(db(), 'small', [{ id: 1 }]);
    await expect(bulkInsert(db(), 'small', [{ id: 2 }, { id: 9 }])).rejects.toMatchObject({ index: 1 });
    expect(await rowsOf(pool, table)).toEqual([[1, 5]]);
  });

  test('row security applies to a role that may only insert', async () => {
    const table = await create(pool, 'id int');
    await pool().query(`CREATE ROLE tenant; GRANT INSERT ON ${table} TO tenant;
      ALTER TABLE ${table} ENABLE ROW LEVEL SECURITY; CREATE POLICY own ON ${table} WITH CHECK (id < 9)`);
    const tenant = new pg.Pool({ ...pool().options, options: '-c role=tenant' });
    try {
      await bulkInsert(postgres(tenant), table, [{ id: 1 }]);
      await expect(bulkInsert(postgres(tenant), table, [{ id: 2 }, { id: 9 }])).rejects.toMatchObject({
        index: 1,
      });
    } finally {
      await tenant.end();
    }
    expect(await rowsOf(pool, table)).toEqual([[1]]);
  });

  test('a server that stops reading stops the source', async () => {
    const table = await create(pool, 'id int, v text');
    await pool().query(`CREATE FUNCTION hold() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN
        PERFORM pg_advisory_xact_lock_shared(1); RETURN NEW; END $$;
      CREATE TRIGGER hold BEFORE INSERT ON ${table} FOR EACH ROW EXECUTE FUNCTION hold()`);
    const holder = await pool().connect();
    await holder.query('SELECT pg_advisory_lock(1)');
    let pulled = 0;
    function* source() {
      while (pulled < 3000) yield { id: pulled++, v: 'x' };
    }
    const load = bulkInsert(db(), table, source(), { batchSize: 100, concurrency: 2 });
    await vi.waitFor(
      async () => expect((await holder.query('SELECT FROM pg_locks WHERE NOT granted')).rowCount).toBe(2),
      10_000,
    );
    const pulledWhileHeld = pulled;
    holder.release(true);
    expect(await load).toEqual({ rows: 3000 });
    expect(pulledWhileHeld).toBeLessThanOrEqual(400);
  });
}
