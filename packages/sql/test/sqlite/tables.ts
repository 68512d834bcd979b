import { bulkDelete, bulkInsert, bulkUpdate, bulkUpsert } from '@rivulet/sql';
import { sqlite } from '@rivulet/sql/sqlite';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { numbered, valuesOf } from './handle.js';

const byId = { keyColumns: ['id'] };

export function tables(open) {
  test.each(['STRICT', 'WITHOUT ROWID', 'STRICT, WITHOUT ROWID'])(
    'a %s table takes every operation',
    async (kind) => {
      const db = open(`CREATE TABLE t (id INT PRIMARY KEY, r REAL, v TEXT, b BLOB) ${kind}`);
      const rows = numbered(200).map(({ id }) => ({ id: `${id}`, r: id, v: id, b: new Uint8Array(0) }));
      await bulkInsert(sqlite(db), 't', rows.slice(0, 100));
      expect(await bulkUpsert(sqlite(db), 't', rows, byId)).toEqual({ rows: 200 });
      await bulkUpdate(sqlite(db), 't', [{ id: 0, v: '007' }], byId);
      await bulkDelete(sqlite(db), 't', rows.slice(2), byId);
      expect(valuesOf(db, "SELECT concat_ws(' ', id, r, v, typeof(b)) FROM t")).toEqual([
        '0 0.0 007 blob',
        '1 1.0 1 blob',
      ]);
    },
  );

  test('ANY keeps text as it is when STRICT, and otherwise refuses what SQLite would rewrite', async () => {
    const db = open(
      "CREATE TABLE t (v ANY); ATTACH ':memory:' AS other; CREATE TABLE other.t (v ANY) STRICT",
    );
    await bulkInsert(sqlite(db), 'other.t', [{ v: '007' }]);
    await expect(bulkInsert(sqlite(db), 'T', [{ v: '007' }])).rejects.toMatchObject({
      index: 0,
      column: 'v',
    });
    expect(valuesOf(db, 'SELECT v FROM other.t UNION ALL SELECT v FROM t')).toEqual(['007']);
  });

  test.each(['STORED', 'VIRTUAL'])(
    'a %s generated column is computed, and no row may give it',
    async (kind) => {
      const db = open(`CREATE TABLE t (twice INT AS (id * 2) ${kind}, id INT PRIMARY KEY)`);
      await bulkUpsert(sqlite(db), 't', numbered(3), byId);
      await expect(bulkInsert(sqlite(db), 't', [{ id: 5, twice: 1 }])).rejects.toMatchObject({
        column: 'twice',
      });
      await bulkDelete(sqlite(db), 't', [{ twice: 2 }], { keyColumns: ['twice'] });
      expect(valuesOf(db, 'SELECT twice FROM t')).toEqual([0, 4]);
    },
  );

  test.each(['UNIQUE ON CONFLICT IGNORE', 'UNIQUE ON CONFLICT REPLACE', 'UNIQUE ON CONFLICT ROLLBACK'])(
    'a duplicate is an error despite %s',
    async (constraint) => {
      const db = open(`CREATE TABLE t (id INT ${constraint})`);
      const load = bulkInsert(sqlite(db), 't', [...numbered(100), ...numbered(400)]);
      await expect(load).rejects.toMatchObject({ index: 100, column: 'id' });
    },
  );

  test("a trigger's own INSERT OR IGNORE still ignores", async () => {
    const db = open(`CREATE TABLE t (id INT); CREATE TABLE seen (id INT UNIQUE);
      CREATE TRIGGER note AFTER INSERT ON t BEGIN INSERT OR IGNORE INTO seen VALUES (new.id); END`);
    expect(await bulkInsert(sqlite(db), 't', [{ id: 1 }, { id: 1 }])).toEqual({ rows: 2 });
  });

  test('a trigger that rolls back fails the whole batch with its reason, even with onBadRow', async () => {
    const db = open(`CREATE TABLE t (id INT);
      CREATE TRIGGER stop BEFORE INSERT ON t WHEN new.id = 1 BEGIN SELECT RAISE(ROLLBACK, 'not 1'); END`);
    await expect(bulkInsert(sqlite(db), 't', numbered(3), { onBadRow() {} })).rejects.toThrow(/not 1/);
    expect(valuesOf(db, 'SELECT id FROM t')).toEqual([]);
  });

  test('the key of a created table refuses null', async () => {
    const load = bulkUpsert(sqlite(open('')), 't', [{ id: 'a' }, { id: null }], {
      ...byId,
      createTable: true,
    });
    await expect(load).rejects.toMatchObject({ index: 1, column: 'id' });
  });

  test('rows of any width and number are each loaded or handed over', async () => {
    const shapes = [fc.constantFrom(0, 4, 60, 300), fc.nat(300), fc.uniqueArray(fc.nat(300))] as const;
    const property = fc.asyncProperty(...shapes, async (width, length, refused) => {
      const names = numbered(width).map(({ id }) => `c${id}`);
      const db = open(`CREATE TABLE t (${[...names, `id INT CHECK (id NOT IN (${refused}))`]})`);
      const ids = numbered(length).map(({ id }) => id);
      const rows = ids.map((id) => Object.fromEntries([...names, 'id'].map((name) => [name, id])));
      const bad: number[] = [];
      await bulkInsert(sqlite(db), 't', rows, { onBadRow: ({ error }) => void bad.push(error.index) });
      expect(bad).toEqual(ids.filter((id) => refused.includes(id)));
      expect(valuesOf(db, `SELECT ${names[0] ?? 'id'} FROM t`)).toEqual(
        ids.filter((id) => !refused.includes(id)),
      );
    });
    await fc.assert(property, { seed: 1, numRuns: 20 });
  });
}
