import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { bulkInsert, bulkLoadFile, executeParallel, scalarParallel, transactionParallel } from '@rivulet/sql';
import { expect, onTestFinished, test } from 'vitest';
import { create, type Fixture, newName, select } from './fixture.js';

export function transactions(fixture: Fixture) {
  const { db, dialect } = fixture;
  const make = () => create(fixture, 'v VARCHAR(40) NOT NULL');
  const ids = async (table) =>
    (await select(fixture, `SELECT id FROM ${table} ORDER BY id`)).map(({ id }) => Number(id));
  const rows = (count) => Array.from({ length: count }, (_, id) => ({ id, v: 'x' as string | null }));
  const boom = new Error('boom');

  test('executeParallel gives the rows that each statement changed', async () => {
    const table = await make();
    await bulkInsert(db(), table, rows(3));
    const statements = [2, 0].map((below) => ({ sql: `UPDATE ${table} SET v = 'y' WHERE id < ${below}` }));
    expect(await executeParallel(db(), statements, { concurrency: 1 })).toEqual([2, 0]);
  });

  test('scalarParallel gives the first column, whatever the columns are called', async () => {
    const [table, one] = [await make(), dialect === 'mysql' ? '`1`' : '"1"'];
    const statements = [
      'SELECT 7 AS a, 8 AS a',
      `SELECT 7 AS a, 8 AS ${one}`,
      'SELECT NULL AS a, 8 AS a',
      `SELECT id FROM ${table}`,
      `DELETE FROM ${table}`,
    ].map((sql) => ({ sql }));
    expect(await scalarParallel(db(), statements)).toEqual([7, 7, null, undefined, undefined]);
  });

  test('a transaction that throws is rolled back, and the others commit', async () => {
    const table = await make();
    const insert = async (id, { query }) => {
      await query(`INSERT INTO ${table} VALUES (${id}, 'x')`);
      if (id === 1) throw boom;
    };
    await transactionParallel(db(), [0, 1, 2], insert, {
      errorMode: 'best-effort',
      isolation: 'serializable',
    });
    expect(await ids(table)).toEqual([0, 2]);
  });

  test('a failed load names its row, and exactly the rows that were committed', async () => {
    const table = await make();
    const source = rows(9);
    source[7]!.v = null;
    const load = bulkInsert(db(), table, source, { batchSize: 3, concurrency: 1 });
    await expect(load).rejects.toMatchObject({ index: 7, committed: [{ start: 0, end: 6 }], unknown: [] });
    expect(await ids(table)).toEqual([0, 1, 2, 3, 4, 5]);
  });

  test('an aborted atomic load leaves nothing, and frees its connection', async () => {
    const table = await make();
    const controller = new AbortController();
    const options = {
      atomic: true,
      batchSize: 2,
      signal: controller.signal,
      onComplete: () => controller.abort(boom),
    };
    await expect(bulkInsert(db(), table, rows(6), options)).rejects.toMatchObject({
      cause: boom,
      committed: [],
    });
    await bulkInsert(db(), table, rows(1));
    expect(await ids(table)).toEqual([0]);
  });

  test('a mapping renames and skips keys, and progress counts rows', async () => {
    const table = await make();
    let itemsCompleted: number | undefined;
    const source = [0, 1, 2].map((key) => ({ key, v: 'x', note: 'skipped' }));
    await bulkInsert(db(), table, source, {
      columns: { key: 'id', note: null },
      batchSize: 2,
      onProgress: (stats) => {
        itemsCompleted = stats.itemsCompleted;
      },
    });
    expect([itemsCompleted, await ids(table)]).toEqual([3, [0, 1, 2]]);
  });

  if (dialect === 'postgres' || dialect === 'sqlite') {
    const family = async () => {
      const table = newName();
      const parent = `parent INTEGER REFERENCES ${table} (id) DEFERRABLE INITIALLY DEFERRED`;
      await select(fixture, `CREATE TABLE ${table} (id INTEGER PRIMARY KEY, ${parent})`);
      return table;
    };
    // Only row 2 is at fault, though the rows before it refer to later ones.
    const orphaned = [1, 3, 99, 4, null].map((parent, id) => ({ id, parent }));

    test('a deferred constraint fails its batch, and leaves nothing unknown', async () => {
      const table = await family();
      const row = dialect === 'postgres' ? 2 : undefined;
      const load = bulkInsert(db(), table, orphaned);
      await expect(load).rejects.toThrow(/foreign key/i);
      await expect(load).rejects.toMatchObject({ index: row, committed: [], unknown: [] });
      expect(await ids(table)).toEqual([]);
    });

    test.runIf(dialect === 'postgres')(
      'onBadRow gets the row that breaks a deferred constraint',
      async () => {
        const [table, bad] = [await family(), [] as number[]];
        const result = await bulkInsert(db(), table, orphaned, {
          onBadRow: ({ error }) => bad.push(error.index),
        });
        expect([result.rows, bad, await ids(table)]).toEqual([4, [2], [0, 1, 3, 4]]);
      },
    );
  }

  if (dialect !== 'postgres' && dialect !== 'mysql') return;

  test('bulkLoadFile reads a mark, CRLF and quotes, and loads nothing of a bad file', async () => {
    const folder = await mkdtemp(join(tmpdir(), 'rivulet-sql-'));
    onTestFinished(() => rm(folder, { recursive: true }));
    const [table, path] = [await make(), join(folder, 'rows.csv')];
    await writeFile(path, 'v,id\nfine,1\nbad,two\n');
    await expect(bulkLoadFile(db(), table, path)).rejects.toThrow();
    await writeFile(path, '\uFEFFv,id\r\n"a,""b""",1\r\né,2\r\n');
    expect(await bulkLoadFile(db(), table, path)).toEqual({ rows: 2 });
    expect(await select(fixture, `SELECT v FROM ${table} ORDER BY id`)).toEqual([{ v: 'a,"b"' }, { v: 'é' }]);
  });
}
