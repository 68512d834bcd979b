import { once } from 'node:events';
import { type AddressInfo, connect, createServer, type Socket } from 'node:net';
import { bulkInsert, type Database, executeParallel, scalarParallel } from '@rivulet/sql';
import { mysql } from '@rivulet/sql/mysql';
import { postgres } from '@rivulet/sql/postgres';
import { createPool } from 'mysql2/promise';
import pg from 'pg';
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { hasPostgres, startPostgres } from '../../../tooling/src/servers/postgres.js';
import { mysqlServers } from '../mysql/servers.js';
import { create, type Fixture, newName, select } from './fixture.js';

const host = '127.0.0.1';
const servers = [
  {
    name: 'PostgreSQL',
    dialect: 'postgres' as const,
    isInstalled: hasPostgres(),
    start: () => startPostgres().then((server) => ({ ...server, port: Number(new URL(server.url).port) })),
    open(port: number) {
      const pool = new pg.Pool({ host, port, user: 'postgres', max: 3 });
      onTestFinished(() => pool.end());
      return postgres(pool);
    },
    killSelf: 'SELECT pg_terminate_backend(pg_backend_pid())',
    script: async (_: Database, statements: string) => `BEGIN; ${statements}`,
  },
  ...mysqlServers.map((server) => ({
    ...server,
    dialect: 'mysql' as const,
    open(port: number) {
      const pool = createPool({ host, port, user: 'root', database: 'rivulet', connectionLimit: 3 });
      onTestFinished(() => pool.end());
      return mysql(pool);
    },
    killSelf: 'KILL CONNECTION_ID()',
    async script(db: Database, statements: string) {
      const name = newName();
      await executeParallel(db, [
        { sql: `CREATE PROCEDURE ${name}() BEGIN START TRANSACTION; ${statements}; END` },
      ]);
      return `CALL ${name}()`;
    },
  })),
];

const rows = Array.from({ length: 50 }, (_, id) => ({ id }));

/** Runs `fault` between the third batch's write and its COMMIT. */
function failing(
  db: Database,
  fault: (query: (sql: string) => Promise<unknown>) => Promise<unknown>,
): Database {
  let writes = 0;
  return {
    ...db,
    async connect() {
      const connection = await db.connect();
      return {
        ...connection,
        async write(write) {
          const count = await connection.write(write);
          if (++writes !== 3) return count;
          await fault((sql) => connection.query(sql)).catch(() => {});
          return connection.write(write);
        },
      };
    },
  };
}

/** Passes the third COMMIT on, and hangs up in place of the server's answer. */
async function losingAnAnswer(port: number): Promise<number> {
  let commits = 0;
  const sockets: Socket[] = [];
  const proxy = createServer({ noDelay: true }, (client) => {
    const server = connect({ port, host, noDelay: true });
    let isCut = false;
    sockets.push(client, server);
    client.on('data', (data) => {
      isCut ||= /COMMIT\b/.test(data.toString('latin1')) && ++commits === 3;
      server.write(data);
    });
    server.on('data', (data) => (isCut ? client.destroy() : client.write(data)));
    client.on('error', () => {}).on('close', () => server.destroy());
    server.on('error', () => {}).on('close', () => client.destroy());
  });
  await once(proxy.listen(0, host), 'listening');
  onTestFinished(() => {
    for (const socket of sockets) socket.destroy();
    proxy.close();
  });
  return (proxy.address() as AddressInfo).port;
}

for (const { name, dialect, isInstalled, start, open, killSelf, script } of servers) {
  describe.skipIf(!isInstalled)(`${name} in mid-load`, () => {
    let server: Awaited<ReturnType<typeof start>>;
    beforeAll(async () => {
      server = await start();
    }, 60_000);
    afterAll(() => server.close());

    async function setUp() {
      const db = open(server.port);
      const fixture: Fixture = { dialect, db: () => db };
      const table = await create(fixture, 'v INTEGER');
      const stored = () =>
        select({ dialect, db: () => open(server.port) }, `SELECT id FROM ${table} ORDER BY id`);
      return { db, table, stored };
    }

    test('a killed connection has its batch loaded again, once', async () => {
      const { db, table, stored } = await setUp();
      const onRetry = vi.fn();
      const killed = failing(db, (query) => query(killSelf));
      expect(await bulkInsert(killed, table, rows, { batchSize: 10, onRetry })).toEqual({ rows: 50 });
      expect([onRetry.mock.calls.length, await stored()]).toEqual([1, rows]);
    });

    test('with no retries, a killed connection leaves exactly what is called committed', async () => {
      const { db, table, stored } = await setUp();
      const killed = failing(db, (query) => query(killSelf));
      const load = bulkInsert(killed, table, rows, { batchSize: 10, concurrency: 1, retry: 0 });
      await expect(load).rejects.toMatchObject({ committed: [{ start: 0, end: 20 }], unknown: [] });
      expect(await stored()).toEqual(rows.slice(0, 20));
    });

    test('a COMMIT whose answer is lost is unknown, and is not loaded again', async () => {
      const { table, stored } = await setUp();
      const db = open(await losingAnAnswer(server.port));
      await expect(bulkInsert(db, table, rows, { batchSize: 10, concurrency: 1 })).rejects.toMatchObject({
        cause: { code: 'RIVULET_UNKNOWN_COMMIT' },
        committed: [{ start: 0, end: 20 }],
        unknown: [{ start: 20, end: 30 }],
      });
      expect(await stored()).toEqual(rows.slice(0, 30));
    });

    test('a statement that fails inside a transaction of its own leaves nothing to the next', async () => {
      const { db, table, stored } = await setUp();
      const insert = `INSERT INTO ${table} (id) VALUES (99)`;
      await expect(executeParallel(db, [{ sql: await script(db, `${insert}; ${insert}`) }])).rejects.toThrow(
        /duplicate/i,
      );
      await bulkInsert(db, table, rows, { batchSize: 10 });
      expect(await stored()).toEqual(rows);
    });

    test('a statement that leaves a transaction open is committed before it succeeds', async () => {
      const { db, table, stored } = await setUp();
      const statements = [
        `DELETE FROM ${table}`,
        await script(db, `INSERT INTO ${table} (id) VALUES (0); SELECT 7`),
      ].map((sql) => ({ sql }));
      expect(await scalarParallel(db, statements, { concurrency: 1 })).toEqual([undefined, 7]);
      expect(await stored()).toEqual([{ id: 0 }]);
    });

    test('a load outlasts a restart of the server', async () => {
      const { db, table, stored } = await setUp();
      const restarted = failing(db, () => server.restart());
      expect(await bulkInsert(restarted, table, rows, { batchSize: 10, concurrency: 1 })).toEqual({
        rows: 50,
      });
      expect(await stored()).toEqual(rows);
    }, 60_000);
  });
}
