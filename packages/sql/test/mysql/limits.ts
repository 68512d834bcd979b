import {
  bulkDelete,
  bulkInsert,
  bulkUpdate,
  bulkUpsert,
  queryParallel,
  transactionParallel,
} from '@rivulet/sql';
import { mysql } from '@rivulet/sql/mysql';
import { createPool } from 'mysql2/promise';
import { expect, onTestFinished, test } from 'vitest';
import { type MysqlServer, recreate } from './servers.js';

/** What depends on the server's settings and locks. */
export function limits(name: string, server: () => MysqlServer) {
  const isMariadb = name === 'MariaDB';
  const oddModes = `ANSI,NO_BACKSLASH_ESCAPES${isMariadb ? ',EMPTY_STRING_IS_NULL' : ''}`;

  async function open(columns: string, globals: Record<string, string | number> = {}) {
    const admin = createPool(server().config);
    for (const [name, value] of Object.entries(globals)) await admin.query(`SET GLOBAL ${name} = ?`, [value]);
    const pool = createPool(server().config);
    onTestFinished(async () => {
      for (const name of Object.keys(globals)) await admin.query(`SET GLOBAL ${name} = DEFAULT`);
      await Promise.all([admin.end(), pool.end()]);
    });
    await recreate(admin, 't', `(${columns})`);
    const select = async (sql: string) => (await admin.query({ sql, rowsAsArray: true }))[0] as unknown[][];
    const counter = async (name: string) =>
      Number((await select(`SHOW GLOBAL STATUS LIKE '${name}'`))[0]?.[1]);
    const deadlocks = async () =>
      Number(
        (
          await select("SELECT count FROM information_schema.INNODB_METRICS WHERE name = 'lock_deadlocks'")
        )[0]?.[0],
      );
    return { db: mysql(pool), pool, select, counter, deadlocks };
  }

  // MySQL has no RETURNING.
  if (isMariadb)
    test('with autocommit off, a statement that returns rows is committed too', async () => {
      const { db, select } = await open('a INT', { autocommit: 0 });
      const statements = [1, 2].map((a) => ({ sql: 'INSERT INTO t VALUES (?) RETURNING a', params: [a] }));
      await queryParallel(db, statements, { concurrency: 1 });
      expect(await select('SELECT a FROM t')).toEqual([[1], [2]]);
    });

  test.each([
    [1, 1, 0],
    [0, 0, 2],
  ])(
    'with local_infile = %i, 66,000 values take %i loads and %i INSERTs',
    async (local_infile, ...expected) => {
      const { db, select, counter } = await open('a INT, b INT', { local_infile });
      const counts = () => Promise.all([counter('Com_load'), counter('Com_stmt_execute')]);
      const before = await counts();
      const rows = Array.from({ length: 33_000 }, (_, a) => ({ a, b: a }));
      await bulkInsert(db, 't', rows, { batchSize: rows.length });
      expect((await counts()).map((count, i) => count - before[i]!)).toEqual(expected);
      expect(await select('SELECT count(DISTINCT a) FROM t WHERE a = b')).toEqual([[33_000]]);
    },
  );

  test.each([1, 0])('a batch may exceed max_allowed_packet (local_infile = %i)', async (local_infile) => {
    const { db, select } = await open('a TEXT, b BLOB', { local_infile, max_allowed_packet: 32_768 });
    const row = { a: '😀'.repeat(1000), b: Buffer.alloc(3000, 255) };
    await bulkInsert(db, 't', Array(50).fill(row));
    expect(await select('SELECT a, b FROM t')).toEqual(Array(50).fill([row.a, row.b]));
  });

  test.each([
    ['LOAD DATA stores', 1, [], [[1], [100_000], [2]]],
    ['INSERT refuses', 0, [[1, 'b']], [[1], [2]]],
  ])('%s a value larger than max_allowed_packet', async (_, local_infile, ...expected) => {
    const { db, select } = await open('b LONGBLOB', { local_infile, max_allowed_packet: 32_768 });
    const bad: unknown[] = [];
    const rows = [1, 100_000, 2].map((size) => ({ b: Buffer.alloc(size) }));
    await bulkInsert(db, 't', rows, { onBadRow: ({ error }) => bad.push([error.index, error.column]) });
    expect([bad, await select('SELECT length(b) FROM t')]).toEqual(expected);
  });

  test.each([
    ['', 1],
    ['', 0],
    [oddModes, 1],
    [oddModes, 0],
  ])("sql_mode '%s' changes no value (local_infile = %i)", async (sql_mode, local_infile) => {
    const { db, select } = await open('a TINYTEXT, n INT NOT NULL', { sql_mode, local_infile });
    const bad: number[] = [];
    const rows = [
      { a: '', n: 0 },
      { a: 'x'.repeat(256), n: 1 },
      { a: 'no n' },
      { a: '\\n\\', n: 3 },
      { a: `x${' '.repeat(300)}`, n: 4 },
    ];
    await bulkInsert(db, 't', rows, { onBadRow: ({ error }) => bad.push(error.index) });
    expect([bad, await select('SELECT a FROM t ORDER BY n')]).toEqual([
      [1, 2, 4],
      [[''], ['\\n\\']],
    ]);
  });

  test.each([1, 0])(
    'keyed writes work where every table needs a primary key (local_infile = %i)',
    async (local_infile) => {
      const setting = isMariadb ? 'innodb_force_primary_key' : 'sql_require_primary_key';
      // The second name is the one that the staging table would give its own key.
      const { db, select } = await open('id INT AUTO_INCREMENT PRIMARY KEY, Rivulet_Row INT', {
        [setting]: 1,
        local_infile,
      });
      const options = { keyColumns: ['id'] };
      await bulkUpsert(
        db,
        't',
        [5, 6, 7].map((id) => ({ id, Rivulet_Row: 0 })),
        options,
      );
      await bulkUpdate(db, 't', [{ id: 6, Rivulet_Row: 9 }], options);
      await bulkDelete(db, 't', [{ id: 7 }], options);
      expect(await select('SELECT * FROM t')).toEqual([
        [5, 0],
        [6, 9],
      ]);
    },
  );

  test('both transactions of a deadlock commit, once each', async () => {
    const { db, select, deadlocks } = await open('id INT PRIMARY KEY, n INT');
    await select('INSERT INTO t VALUES (0, 0), (1, 0)');
    const before = await deadlocks();
    const arrivals: (() => void)[] = [];
    await transactionParallel(db, [0, 1], async (id, { query }) => {
      await query('UPDATE t SET n = n + 1 WHERE id = ?', [id]);
      await new Promise<void>((resolve) => {
        if (arrivals.push(resolve) >= 2) for (const arrive of arrivals) arrive();
      });
      await query('UPDATE t SET n = n + 1 WHERE id = ?', [1 - id]);
    });
    expect([(await deadlocks()) - before, await select('SELECT n FROM t')]).toEqual([1, [[2], [2]]]);
  });

  test.each([
    ['LOAD DATA', (db, rows, options) => bulkInsert(db, 't', rows, options)],
    ['upsert', (db, rows, options) => bulkUpsert(db, 't', rows, { ...options, keyColumns: ['id'] })],
  ])('a batch that loses a deadlock in its %s is loaded again, whole', async (_, load) => {
    const { db, pool, select, counter, deadlocks } = await open('id INT PRIMARY KEY');
    const before = await deadlocks();
    const rival = await pool.getConnection();
    await rival.beginTransaction();
    // The server gives up the transaction that has changed the least.
    await rival.query('INSERT INTO t VALUES ?', [Array.from({ length: 199 }, (_, i) => [i + 2])]);
    const bad: unknown[] = [];
    const loading = load(db, [{ id: 1 }, { id: 2 }], { onBadRow: (each) => bad.push(each) });
    await expect.poll(() => counter('Innodb_row_lock_current_waits'), { timeout: 10_000 }).toBe(1);
    await rival.query('INSERT INTO t VALUES (1)');
    await rival.rollback();
    rival.release();
    expect([await loading, bad, await select('SELECT id FROM t')]).toEqual([{ rows: 2 }, [], [[1], [2]]]);
    expect(await deadlocks()).toBe(before + 1);
  });

  test.each(['MyISAM', 'MEMORY', isMariadb ? 'Aria' : 'ARCHIVE'])(
    'a %s table, which cannot roll back, is refused',
    async (engine) => {
      const { db, select } = await open('a INT');
      await select(`ALTER TABLE t ENGINE = ${engine}`);
      await expect(bulkInsert(db, 't', [{ a: 1 }])).rejects.toThrow(/Use an InnoDB table/);
      expect(await select('SELECT a FROM t')).toEqual([]);
    },
  );
}
