import { bulkDelete, bulkInsert, bulkUpdate, bulkUpsert } from '@rivulet/sql';
import { mysql } from '@rivulet/sql/mysql';
import { createPool } from 'mysql2/promise';
import { describe, expect, onTestFinished, test } from 'vitest';
import { type MysqlServer, recreate } from './servers.js';

/** Keyed writes under the collations, settings, privileges and expressions that a table may have. */
export function keys(name: string, server: () => MysqlServer) {
  const isMariadb = name === 'MariaDB';
  const collation = isMariadb ? 'utf8mb4_unicode_520_ci' : 'utf8mb4_0900_ai_ci';
  const byKey = { keyColumns: ['k'] };
  const numbered = (...keys: unknown[]) => keys.map((k, v) => ({ k, v }));

  describe.each([1, 0])('local_infile = %i', (localInfile) => {
    function connect(user = 'root') {
      const pool = createPool({ ...server().config, user, connectionLimit: 1 });
      onTestFinished(() => pool.end());
      return pool;
    }

    async function open(columns: string) {
      const pool = connect();
      const run = async (sql: string) => (await pool.query({ sql, rowsAsArray: true }))[0];
      await run(`SET GLOBAL local_infile = ${localInfile}`);
      await recreate(pool, 't', `(${columns})`);
      return { db: mysql(pool), run };
    }

    test('batches that deadlock over the gaps between keys need one retry each at most', async () => {
      const { run } = await open('k INT PRIMARY KEY, v INT, UNIQUE (v)');
      const pool = createPool({ ...server().config, connectionLimit: 8 });
      onTestFinished(() => pool.end());
      const rows = numbered(...Array.from({ length: 8000 }, (_, k) => k));
      await bulkUpsert(mysql(pool), 't', rows, {
        ...byKey,
        batchSize: 250,
        retry: { retries: 1, baseDelayMs: 1 },
      });
      expect(await run('SELECT COUNT(*) FROM t WHERE k = v')).toEqual([[8000]]);
    });

    test.each(['PRIMARY KEY (k)', 'PRIMARY KEY (k), UNIQUE (v)', 'INDEX (k)'])(
      'of keys that only the collation equates, the last wins, with %s',
      async (index) => {
        const { db, run } = await open(`k VARCHAR(9) COLLATE ${collation}, v INT, ${index}`);
        const upserted = await bulkUpsert(db, 't', numbered('ss', 'あ', 'ß', 'x', 'ア'), byKey);
        expect([upserted.rows, await run('SELECT * FROM t ORDER BY v')]).toEqual([
          5,
          [
            ['ss', 2],
            ['x', 3],
            ['あ', 4],
          ],
        ]);
        const updated = await bulkUpdate(db, 't', numbered('ß', 'ss', 'none'), byKey);
        expect([updated.rows, await run("SELECT v FROM t WHERE k = 'ss'")]).toEqual([2, [[1]]]);
      },
    );

    test('of a Date and its text, the last wins', async () => {
      const { db, run } = await open('k DATETIME, v INT');
      await bulkUpsert(db, 't', numbered(new Date(0), '1970-01-01T00:00:00Z'), byKey);
      expect(await run('SELECT v FROM t')).toEqual([[1]]);
    });

    test('createTable keeps apart keys that differ in case, accent or trailing space', async () => {
      const { db, run } = await open('k INT');
      await run('DROP TABLE t');
      const rows = numbered('a', 'A', 'á', 'a ');
      await bulkUpsert(db, 't', rows, { ...byKey, createTable: true });
      expect(await run('SELECT * FROM t ORDER BY v')).toEqual(rows.map(Object.values));
    });

    test.each([
      ['sql_safe_updates', 1],
      ['sql_select_limit', 1],
      ['default_tmp_storage_engine', 'MEMORY'],
    ])('keyed writes work with %s = %s, which is put back', async (setting, value) => {
      const { db, run } = await open('k INT, v TEXT');
      await run(`SET ${setting} = ${value}`);
      await bulkUpsert(db, 't', numbered(1, 2, 3), byKey);
      await bulkUpdate(db, 't', numbered(3), byKey);
      await bulkDelete(db, 't', numbered(1), byKey);
      expect(await run(`SELECT @@${setting}`)).toEqual([[value]]);
      expect(await run('SELECT * FROM t ORDER BY k LIMIT 9')).toEqual([
        [2, '1'],
        [3, '0'],
      ]);
    });

    test('a column may be given whose default names one that is not', async () => {
      const { db, run } = await open("k INT PRIMARY KEY, x INT, v INT DEFAULT (x + 1), e ENUM('2', '1')");
      await bulkUpsert(db, 't', [{ k: 1, v: 5, e: '2' }], byKey);
      await bulkUpdate(db, 't', [{ k: 1, v: 6, e: '1' }], byKey);
      expect(await run('SELECT * FROM t')).toEqual([[1, null, 6, '1']]);
    });

    test('a generated column may be the key of an upsert', async () => {
      const { db, run } = await open('x INT, v INT, k INT AS (x * 2) STORED, UNIQUE (k)');
      await run('INSERT INTO t (x, v) VALUES (1, 0)');
      await bulkUpsert(
        db,
        't',
        [1, 2].map((x) => ({ x, v: 7, k: x * 2 })),
        byKey,
      );
      expect(await run('SELECT * FROM t ORDER BY k')).toEqual([
        [1, 7, 2],
        [2, 7, 4],
      ]);
    });

    test('privileges on some columns are enough, and a hidden one gets no invented value', async () => {
      const { run } = await open('k INT PRIMARY KEY, v INT, hidden INT NOT NULL DEFAULT 9');
      const user = `narrow${localInfile}`;
      const account = `${user}@'127.0.0.1'`;
      await run(`CREATE USER ${account}`);
      await run(`GRANT SELECT (k, v), INSERT (k, v), UPDATE (v) ON t TO ${account}`);
      await run(`GRANT CREATE TEMPORARY TABLES ON rivulet.* TO ${account}`);
      const db = mysql(connect(user));
      await bulkInsert(db, 't', numbered(1));
      await bulkUpsert(db, 't', numbered(2, 1), byKey);
      await run('ALTER TABLE t ALTER hidden DROP DEFAULT');
      await expect(bulkInsert(db, 't', numbered(3))).rejects.toThrow(/doesn't have a default/);
      expect(await run('SELECT * FROM t ORDER BY k')).toEqual([
        [1, 1, 9],
        [2, 0, 9],
      ]);
    });

    // MariaDB has no indexes on expressions.
    if (!isMariadb)
      test.each([
        ["g INT AS (v->'$.a') STORED", 1, [1]],
        ["INDEX ((CAST(v->>'$.a' AS CHAR(2))))", 'ab', 'abc'],
        ["INDEX ((CAST(v->'$.a' AS UNSIGNED ARRAY)))", [1], ['x']],
        ["INDEX ((CAST(v->'$.a' AS UNSIGNED ARRAY)))", [1], [-1]],
        ["INDEX ((CAST(v->'$.a' AS UNSIGNED ARRAY)))", [1], [[1], {}]],
        ["INDEX ((JSON_VALUE(v, '$.a' RETURNING SIGNED ERROR ON EMPTY)))", 1, undefined],
      ])('a document that %s cannot take is a bad row', async (expression, good, bad) => {
        const { db, run } = await open(`k INT PRIMARY KEY, v JSON, ${expression}`);
        const rows = [good, bad, good].map((a, k) => ({ k, v: { a } }));
        const refused: unknown[] = [];
        await bulkInsert(db, 't', rows, { onBadRow: ({ error }) => refused.push(error.index) });
        await bulkUpsert(db, 't', rows, {
          ...byKey,
          onBadRow: ({ error }) => refused.push([error.index, error.column]),
        });
        expect([refused, await run('SELECT k FROM t ORDER BY k')]).toEqual([
          [1, [1, undefined]],
          [[0], [2]],
        ]);
      });
  });
}
