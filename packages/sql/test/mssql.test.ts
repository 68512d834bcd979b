import { EventEmitter } from 'node:events';
import { createRequire } from 'node:module';
import { mssql } from '@rivulet/sql/mssql';
import sql from 'mssql';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { conformance } from './conformance/index.js';

const { BulkLoad } = createRequire(createRequire(import.meta.url).resolve('mssql'))('tedious');

// The real pool and Request, over a connection that records what reaches it.
async function open() {
  const sent: string[] = [];
  const wire = Object.assign(new EventEmitter(), {
    inTransaction: false,
    loaded: [],
    parameters: [],
    newBulkLoad: (table, options, done) =>
      new BulkLoad(table, undefined, { tdsVersion: '7_4' }, options, done),
    execBulkLoad(load, rows) {
      sent.push(load.getBulkInsertSql());
      wire.loaded = rows.map((row) => row.map((value, i) => load.columns[i].type.validate(value)));
      setImmediate(() => load.callback(undefined, rows.length));
    },
    execSql(request) {
      sent.push(request.sqlTextOrProcedure);
      wire.parameters = request.parameters;
      const metadata = { colName: 'written', type: {} };
      request.emit('columnMetadata', [metadata]);
      request.emit('row', [{ metadata, value: wire.loaded.length }]);
      request.emit('doneInProc', 1, false);
      setImmediate(() => request.callback());
    },
    execSqlBatch(request) {
      sent.push(request.sqlTextOrProcedure);
      setImmediate(() => request.callback());
    },
  });
  const pool = Object.assign(new sql.ConnectionPool({ server: '127.0.0.1' }), {
    _connected: true,
    _acquire: async () => wire,
  });
  return { sent, wire, connection: await mssql(pool).connect() };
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
  const columns = [{ name: 'a', type, scale, bytes: 4, precision: 10, writable: true }];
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

test('an upsert stages every digit of a decimal, and quotes names', async () => {
  const { sent, wire, connection } = await open();
  const columns = [
    { name: 'i]d', type: 'int', bytes: 4, scale: 0, identity: true, writable: true },
    { name: 'a', type: 'decimal', precision: 38, scale: 2, writable: true },
  ];
  const table = { schema: 'dbo', name: 't]', columns };
  const rows = [
    { id: 1, a: '123456789012345678901234567890.12' },
    { id: 2, a: null },
  ];
  expect(
    await connection.write({
      operation: 'upsert',
      table,
      columns,
      fields: ['id', 'a'],
      keyColumns: [columns[0]],
      rows,
    }),
  ).toBe(2);
  expect(wire.loaded).toEqual([
    [0, '1', rows[0].a],
    [1, '2', null],
  ]);
  expect(sent).toContain(
    'insert bulk [#rivulet_stage]([n] int, [c0] nvarchar(max), [c1] nvarchar(max)) WITH (KEEP_NULLS)',
  );
  expect(sent.at(-1)).toContain('SET IDENTITY_INSERT [dbo].[t]]] ON; MERGE [dbo].[t]]]');
  expect(sent.at(-1)).toContain('ON t.[i]]d] = s.[i]]d]');
});

test("the driver's Table is sent as a table-valued parameter", async () => {
  const { wire, connection } = await open();
  const ids = new sql.Table('dbo.Ids');
  ids.columns.add('id', sql.Int);
  ids.rows.add(7);
  await connection.query('EXEC archive @ids', { ids });
  expect(wire.parameters).toMatchObject([
    { name: 'ids', type: { name: 'TVP' }, value: { name: 'Ids', rows: [[7]] } },
  ]);
});

test.each([
  [1205, 'conflict'],
  [2627, 'bad-row'],
  [40613, 'connection'],
  [208, 'other'],
])('error %i is classed as %s', (number, kind) => {
  const error = new sql.RequestError(Object.assign(new Error('failed'), { info: { number } }), 'EREQUEST');
  expect(mssql(new sql.ConnectionPool({ server: '127.0.0.1' })).classify(error)).toEqual({ kind });
});

describe.skipIf(!process.env.RIVULET_MSSQL)(
  'on the server whose connection string is in RIVULET_MSSQL',
  () => {
    let pool: sql.ConnectionPool;
    beforeAll(async () => {
      pool = await new sql.ConnectionPool(process.env.RIVULET_MSSQL).connect();
    });
    afterAll(() => pool?.close());
    conformance({ dialect: 'mssql', db: () => mssql(pool) });
  },
);
