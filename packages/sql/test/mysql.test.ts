import { mysql } from '@rivulet/sql/mysql';
import { createPool } from 'mysql2/promise';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { records } from './conformance/files.js';
import { conformance } from './conformance/index.js';
import { files } from './mysql/files.js';
import { json } from './mysql/json.js';
import { keys } from './mysql/keys.js';
import { limits } from './mysql/limits.js';
import { type MysqlServer, mysqlServers, recreate } from './mysql/servers.js';

for (const { name, isInstalled, start } of mysqlServers)
  describe.skipIf(!isInstalled)(name, () => {
    let server: MysqlServer;
    beforeAll(async () => {
      server = await start();
    }, 60_000);
    afterAll(() => server.close());

    describe.each([
      ['INSERT', 0],
      ['LOAD DATA', 1],
    ])('conformance by %s', (_, localInfile) => {
      let pool: ReturnType<typeof createPool>;
      beforeAll(async () => {
        pool = createPool({ ...server.config, timezone: 'Z', supportBigNumbers: true });
        await pool.query('SET GLOBAL local_infile = ?', [localInfile]);
      });
      afterAll(() => pool.end());
      conformance({ dialect: 'mysql', db: () => mysql(pool) });
      records(() => mysql(pool));
    });

    it.each(['kill', 'restart'])(
      'leaves nothing of a load cut short by a %s',
      async (fault) => {
        const pool = createPool(server.config);
        await recreate(pool, 'cut', '(a INT)');
        const connection = await mysql(pool).connect();
        const [{ id }] = (await connection.query('SELECT CONNECTION_ID() id')).rows as [{ id: number }];
        const table = (await connection.describe({ schema: undefined, name: 'cut' }))!;
        const write = () =>
          connection.write({
            operation: 'insert',
            table,
            columns: table.columns,
            fields: ['a'],
            keyColumns: [],
            rows: [{ a: 1 }],
          });
        await connection.begin(undefined);
        await write();
        await (fault === 'kill' ? pool.query(`KILL ${id}`) : server.restart());
        expect(mysql(pool).classify(await write().catch((error) => error)).kind).toBe('connection');
        connection.destroy();
        expect((await pool.query('SELECT * FROM cut'))[0]).toEqual([]);
        await pool.end();
      },
      30_000,
    );

    describe.each([
      ['LOAD DATA', []],
      ['INSERT', ['-LOCAL_FILES']],
    ])('by %s', (_, flags) => {
      let pool: ReturnType<typeof createPool>;
      beforeAll(async () => {
        pool = createPool({ ...server.config, flags, connectionLimit: 1, dateStrings: true });
        await pool.query("SET sql_mode = 'NO_BACKSLASH_ESCAPES', time_zone = '+05:00'");
      });
      afterAll(() => pool.end());
      const create = (columns: string) => recreate(pool, 't', columns);
      const select = async (sql = 'SELECT * FROM t') => (await pool.query(sql))[0];
      async function write(
        operation: 'insert' | 'upsert' | 'update' | 'delete',
        rows: Record<string, unknown>[],
      ) {
        const connection = await mysql(pool).connect();
        try {
          const table = (await connection.describe({ schema: undefined, name: 't' }))!;
          const columns = table.columns.filter(({ name }) => name in rows[0]!);
          const fields = columns.map(({ name }) => name);
          const keyColumns = operation === 'insert' ? [] : columns.slice(0, 1);
          await connection.begin(undefined);
          const count = await connection.write({ operation, table, columns, fields, keyColumns, rows });
          await connection.commit();
          return count;
        } finally {
          await connection.rollback();
          connection.release();
        }
      }

      it('stores values exactly and leaves the session as it was', async () => {
        await create('(a TEXT, b BLOB, c TIMESTAMP(3) NULL, d BIT(8), e TEXT)');
        const row = { a: "\\N\t\n\r\0'😀", b: Buffer.from([0, 255, 92]), e: 'NULL' };
        await write('insert', [{ ...row, c: new Date(1001), d: 5 }]);
        expect(await select()).toEqual([{ ...row, c: '1970-01-01 05:00:01.001', d: Buffer.from([5]) }]);
        expect(await select('SELECT @@sql_mode m')).toEqual([{ m: 'NO_BACKSLASH_ESCAPES' }]);
      });

      it.each([
        ['INT PRIMARY KEY', 1, 1],
        ['DECIMAL(5,2)', 1, '1.005'],
        ['FLOAT(10,2)', '0.1', '1234567.1'],
        ['FLOAT(10,2)', '1234567.25', '1234567.13'],
        ['DATETIME', new Date(0), new Date(1)],
        ['TEXT CHARACTER SET latin1', 'é', '😀'],
        ["ENUM('x','y')", 'x', 2],
      ])('refuses what %s would change or skip', async (type, good, bad) => {
        await create(`(a ${type})`);
        const error = await write('insert', [{ a: good }, { a: bad }]).catch((thrown) => thrown);
        expect(mysql(pool).classify(error).kind).toBe('bad-row');
        expect(await select()).toEqual([]);
      });

      it.each(['', 'UNIQUE'])('upserts, updates and deletes by key %s', async (unique) => {
        await create(`(id INT PRIMARY KEY, a INT ${unique})`);
        await write('insert', [{ id: 1, a: 1 }]);
        await write('upsert', [
          { id: 1, a: 5 },
          { id: 2, a: 2 },
          { id: 3, a: 3 },
        ]);
        expect(
          await write('update', [
            { id: 2, a: 2 },
            { id: 9, a: 9 },
          ]),
        ).toBe(1);
        expect(await write('delete', [{ id: 3 }, { id: 9 }])).toBe(1);
        if (unique) await expect(write('upsert', [{ id: 7, a: 5 }])).rejects.toMatchObject({ errno: 1062 });
        expect(await select('SELECT * FROM t ORDER BY id')).toEqual([
          { id: 1, a: 5 },
          { id: 2, a: 2 },
        ]);
      });
    });

    describe('limits', () => limits(name, () => server));
    describe('keys and schemas', () => keys(name, () => server));
    describe('JSON', () => json(name, () => server));
    describe('files', () => files(() => server));
  });
