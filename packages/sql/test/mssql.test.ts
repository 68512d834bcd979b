import { EventEmitter } from 'node:events';
import { mssql } from '@rivulet/sql/mssql';
import sql from 'mssql';
import { expect, test } from 'vitest';

// The real pool and Request, over a connection that records what reaches it.
async function open() {
  const sent: string[] = [];
  const wire = Object.assign(new EventEmitter(), {
    inTransaction: false,
    execSqlBatch(request) {
      sent.push(request.sqlTextOrProcedure);
      setImmediate(() => request.callback());
    },
  });
  const pool = Object.assign(new sql.ConnectionPool({ server: '127.0.0.1' }), {
    _connected: true,
    _acquire: async () => wire,
  });
  return { sent, connection: await mssql(pool).connect() };
}

test('a transaction that the server ended is never reported as committed', async () => {
  const { sent, connection } = await open();
  await connection.begin(undefined);
  await expect(connection.commit()).rejects.toMatchObject({ code: 'EABORT' });
  expect(sent).toEqual(['BEGIN TRANSACTION']);
});

test.each([
  ['decimal', 2, '1.005'],
  ['int', 0, 2 ** 31],
  ['datetime', 3, '2024-01-01T00:00:00.001Z'],
  ['date', 0, '2023-02-29'],
])('a value that %s would change is refused before anything is sent', async (type, scale, a) => {
  const { sent, connection } = await open();
  const columns = [{ name: 'a', type, scale, precision: 10, writable: true }];
  const table = { schema: undefined, name: 't', columns };
  const write = connection.write({
    operation: 'insert',
    table,
    columns,
    fields: ['a'],
    keyColumns: [],
    rows: [{ a: null }, { a }],
  });
  await expect(write).rejects.toMatchObject({ row: 1, column: 'a' });
  expect(sent).toEqual([]);
});
