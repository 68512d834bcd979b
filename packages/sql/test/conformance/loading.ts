import { bulkDelete, bulkInsert, bulkUpdate, bulkUpsert, scalarParallel } from '@rivulet/sql';
import { expect, test } from 'vitest';
import { create, type Fixture, newName, select } from './fixture.js';

export function loading(fixture: Fixture) {
  const { db, dialect } = fixture;
  const make = () => create(fixture, "v VARCHAR(40) DEFAULT 'none' NOT NULL");
  const read = async (table: string) =>
    (await select(fixture, `SELECT v FROM ${table} ORDER BY id`)).map(({ v }) => v);
  const rows = (...values: unknown[]) => values.map((v, id) => ({ id, v }));

  test('parameters are never read as SQL', async () => {
    const sql = `SELECT ${{ sqlite: '?', mysql: '?', postgres: '$1::text', mssql: '@p1' }[dialect]} AS v`;
    expect(await scalarParallel(db(), [{ sql, params: ["'; --"] }])).toEqual(["'; --"]);
  });

  test('a column that a row leaves out gets its default', async () => {
    const table = await make();
    await bulkInsert(db(), table, [...rows('a', undefined), { id: 2 }]);
    expect(await read(table)).toEqual(['a', 'none', 'none']);
  });

  test('a key that matches no column is an error, even in a later row', async () => {
    await expect(bulkInsert(db(), await make(), [{ id: 0 }, { id: 1, typo: 1 }])).rejects.toThrow(/typo/);
  });

  test('upserts, updates and deletes match by key, and the last duplicate wins', async () => {
    const table = await make();
    const byId = { keyColumns: ['id'] };
    await bulkInsert(db(), table, rows('a', 'b'));
    await bulkUpsert(db(), table, [{ id: 0, v: 'lost' }, ...rows('A', 'B', 'C')], byId);
    expect(await read(table)).toEqual(['A', 'B', 'C']);
    expect(await bulkUpdate(db(), table, [...rows('x'), { id: 9, v: 'y' }], byId)).toMatchObject({ rows: 1 });
    await bulkDelete(db(), table, [{ id: 1 }], byId);
    expect(await read(table)).toEqual(['x', 'C']);
  });

  test.each([
    [false, ['a', 'b']],
    [true, []],
  ])('a failure leaves no part of a transaction behind (atomic: %s)', async (atomic, left) => {
    const table = await make();
    const load = bulkInsert(db(), table, rows('a', 'b', 'c', null), { atomic, batchSize: 2, concurrency: 1 });
    await expect(load).rejects.toMatchObject({ name: 'BulkLoadError' });
    expect(await read(table)).toEqual(left);
  });

  test('a failing source rolls an atomic load back', async () => {
    const table = await make();
    async function* source() {
      yield* rows('a', 'b', 'c');
      throw new Error('source');
    }
    await expect(bulkInsert(db(), table, source(), { atomic: true, batchSize: 1 })).rejects.toThrow(/source/);
    expect(await read(table)).toEqual([]);
  });

  test('onBadRow gets the refused rows, and the rest are loaded', async () => {
    const table = await make();
    const bad: unknown[] = [];
    await bulkInsert(db(), table, rows('a', null, 'c'), { onBadRow: ({ row }) => void bad.push(row) });
    expect([bad, await read(table)]).toEqual([[{ id: 1, v: null }], ['a', 'c']]);
  });

  test('a key that repeats across batches ends with its last row', async () => {
    const table = await make();
    const source = Array.from({ length: 60 }, (_, n) => ({ id: (n * 7) % 5, v: String(n) }));
    await bulkUpsert(db(), table, source, { keyColumns: ['id'], batchSize: 2, retry: 0 });
    expect(await read(table)).toEqual(['55', '58', '56', '59', '57']);
  });

  test('small upserts at once, each wrapping the pool anew, make their table, never deadlock, and apply in call order', async () => {
    const table = newName();
    const options = { keyColumns: ['id'], createTable: true, retry: 0 };
    const calls = Array.from({ length: 20 }, (_, n) => {
      const source = rows(`${n}`, `${n}`, `${n}`);
      return bulkUpsert(db(), table, n % 2 ? source : source.reverse(), options);
    });
    await Promise.all(calls);
    expect(await read(table)).toEqual(['19', '19', '19']);
  });

  test('loads that make the same table at once all finish', async () => {
    const table = newName();
    await Promise.all(rows(...'abcd').map((row) => bulkInsert(db(), table, [row], { createTable: true })));
    expect(await read(table)).toEqual([...'abcd']);
  });

  test('a failed batch is skipped whole, and the caller learns what was committed', async () => {
    const source = rows('a', 'b', 'c', null, 'e');
    const committed = [
      { start: 0, end: 2 },
      { start: 4, end: 5 },
    ];
    const table = await make();
    const result = await bulkInsert(db(), table, source, { batchSize: 2, errorMode: 'best-effort' });
    expect([result, await read(table)]).toEqual([{ rows: 3, committed, unknown: [] }, [...'abe']]);
    const collecting = bulkInsert(db(), await make(), source, { batchSize: 2, errorMode: 'collect' });
    await expect(collecting).rejects.toMatchObject({ committed, cause: { errors: [{ index: 3 }] } });
  });

  test('text, as from a CSV, loads into the typed columns of a schema-qualified table', async () => {
    const table = await create(fixture, 'price DECIMAL(5,2), day DATE');
    const schema = { sqlite: 'main', postgres: 'public', mysql: 'rivulet', mssql: 'dbo' }[dialect];
    await bulkInsert(db(), `${schema}.${table}`, [{ id: '1', price: '2.50', day: '2024-02-29' }]);
    const matching = `SELECT id FROM ${table} WHERE id = 1 AND price = 2.5 AND day = '2024-02-29'`;
    expect(await select(fixture, matching)).toHaveLength(1);
  });

  test('two loads at once both finish', async () => {
    const tables = [await make(), await make()];
    await Promise.all(tables.map((table) => bulkInsert(db(), table, rows(...'abcd'), { batchSize: 1 })));
    for (const table of tables) expect(await read(table)).toEqual([...'abcd']);
  });

  test('createTable says which columns it could not find', async () => {
    await expect(bulkInsert(db(), newName(), [{}], { createTable: true })).rejects.toThrow(
      /found no columns/,
    );
    const keyed = bulkUpsert(db(), newName(), [{ v: 1 }], { createTable: true, keyColumns: ['id'] });
    await expect(keyed).rejects.toThrow('found no key column "id"');
  });

  test('createTable makes a missing table, whatever its columns are called', async () => {
    const table = newName();
    const row = { order: 'a', 'x"`]; y': 'b' };
    await bulkInsert(db(), table, [row], { createTable: true });
    expect(await select(fixture, `SELECT * FROM ${table}`)).toEqual([row]);
  });
}
