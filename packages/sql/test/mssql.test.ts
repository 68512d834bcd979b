import { bulkDelete, bulkInsert, bulkUpdate, bulkUpsert, queryParallel, scalarParallel } from '@rivulet/sql';
import { mssql } from '@rivulet/sql/mssql';
import fc from 'fast-check';
import sql from 'mssql';
import { afterAll, afterEach, beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { startTds, type TdsAnswer, type TdsRequest } from '../../tooling/src/servers/tds.js';
import { conformance } from './conformance/index.js';

const PLAIN = { bytes: 4, precision: 0, scale: 0, collation: '', identity: false, nullable: true };
const column = (name: string, type: string, rest = {}) => ({
  name,
  type,
  ...PLAIN,
  hasDefault: false,
  writable: true,
  ...rest,
});
const ID = [column('id', 'int')];
const retry = { retries: 1, baseDelayMs: 1 };

// The real driver, over a socket to a server that decodes what it is sent.
async function open(
  columns,
  answer = (_: TdsRequest): TdsAnswer | undefined => undefined,
  { options = {}, ...config } = {} as Record<string, object | boolean>,
) {
  const server = await startTds((request) => {
    if (request.sql.includes('sys.columns')) return { rows: columns };
    return answer(request) ?? (request.sql.includes('@@ROWCOUNT') ? { rows: [{ written: 7 }] } : undefined);
  });
  const pool = new sql.ConnectionPool({
    ...server.config,
    ...config,
    options: { ...server.config.options, ...(options as object) },
  });
  onTestFinished(() => pool.close().then(server.close));
  const { requests } = server;
  const sent = (pattern: RegExp) => requests.filter((request) => pattern.test(request.sql));
  return { db: mssql(await pool.connect()), requests, sent, loads: () => sent(/^insert bulk/) };
}

function firstTime(pattern: RegExp, answer: TdsAnswer) {
  let count = 0;
  return (request: TdsRequest) => (pattern.test(request.sql) && count++ === 0 ? answer : undefined);
}

afterEach(() => void vi.unstubAllEnvs());

describe('what reaches the server', () => {
  const uuid = '123e4567-e89b-12d3-a456-426614174000';
  const moment = new Date('2024-03-10T02:30:00.123Z');

  test('an insert is one bulk load that checks constraints, fires triggers and keeps nulls', async () => {
    const { db, loads, requests } = await open([...ID, column('a b', 'nvarchar', { bytes: 20 })]);
    const rows = Array.from({ length: 3000 }, (_, id) => ({ 'a b': null, id }));
    expect(await bulkInsert(db, 'app.t', rows)).toEqual({ rows: 3000 });
    expect(loads()).toEqual([
      {
        sql: 'insert bulk [app].[t]([id] int, [a b] nvarchar(10)) WITH (CHECK_CONSTRAINTS,FIRE_TRIGGERS,KEEP_NULLS)',
        rows: rows.map(({ id }) => [id, null]),
      },
    ]);
    expect(requests.at(-1)?.sql).toBe('COMMIT TRANSACTION');
  });

  test.each([
    ['bigint', { bytes: 8 }, [2n ** 63n - 1n, '-9007199254740993'], [2n ** 63n - 1n, -9007199254740993n]],
    ['tinyint', { bytes: 1 }, ['255'], [255]],
    ['smallint', { bytes: 2 }, [-32768], [-32768]],
    ['bit', {}, [true, 'false', 0], [true, false, false]],
    ['float', {}, [0.1, '1e-7'], [0.1, 1e-7]],
    ['real', {}, [0.5], [0.5]],
    ['numeric', { precision: 38, scale: 2 }, ['-1.1', 0], ['-1.10', '0.00']],
    ['nvarchar', { bytes: -1 }, ['', '\0\t😀', { a: 1 }], ['', '\0\t😀', '{"a":1}']],
    ['varchar', { bytes: 3 }, ['', 'abc'], ['', 'abc']],
    ['varbinary', { bytes: -1 }, [Buffer.of(), Uint8Array.of(0, 255)], [Buffer.of(), Buffer.of(0, 255)]],
    ['uniqueidentifier', {}, [uuid], [uuid]],
    ['date', {}, ['1500-01-01', '2024-02-29'], ['1500-01-01', '2024-02-29']],
    ['datetime2', { scale: 7 }, [moment], ['2024-03-10 02:30:00.123']],
  ])('%s goes straight in, exactly, in any time zone', async (type, sizes, values, stored) => {
    vi.stubEnv('TZ', 'America/New_York');
    const { db, loads } = await open([column('v', type, sizes)]);
    await bulkInsert(
      db,
      't',
      [...values, null].map((v) => ({ v })),
    );
    expect(loads()).toEqual([
      { sql: expect.stringContaining('[t]'), rows: [...stored, null].map((v) => [v]) },
    ]);
  });

  test('a decimal keeps every digit, whichever way it goes', async () => {
    const columns = [column('v', 'decimal', { precision: 38 })];
    const { db, loads } = await open(columns);
    const digits = fc.oneof(
      fc.bigInt(10n ** 14n, 10n ** 15n),
      fc.bigInt(1n, 10n ** 17n),
      fc.bigInt(1n, 10n ** 37n),
    );
    const property = fc.asyncProperty(digits, fc.integer({ min: 1, max: 30 }), async (whole, scale) => {
      columns[0]!.scale = scale;
      const text = String(whole).padStart(scale + 1, '0');
      const v = `-${text.slice(0, -scale)}.${text.slice(-scale)}`;
      await bulkInsert(db, 't', [{ v }]);
      const trim = (decimal) => decimal.replace(/(\.\d*?)0*$/, '$1').replace(/\.$/, '');
      expect(trim(loads().at(-1)?.rows?.[0]?.at(-1))).toBe(trim(v));
    });
    await fc.assert(property, { seed: 1, numRuns: 100 });
  });

  test.each([
    [
      'a long decimal',
      'decimal',
      { precision: 38, scale: 2 },
      '12345678901234567.89',
      '12345678901234567.89',
    ],
    ['a microsecond', 'datetime2', { scale: 7 }, '2024-01-01 00:00:00.000001', '2024-01-01T00:00:00.0000010'],
    ['an instant with an offset', 'datetimeoffset', { scale: 7 }, moment, moment.toISOString()],
    ['text for a code page', 'varchar', { collation: 'Latin1_General_BIN' }, 'é', 'é'],
    ['the first day', 'date', {}, '0001-01-01', '0001-01-01'],
    ['an identity', 'int', { identity: true }, 5, '5'],
  ])('%s, which the driver would change, is staged as text', async (_, type, sizes, v, text) => {
    vi.stubEnv('TZ', 'Asia/Kathmandu');
    const { db, loads, sent } = await open([column('v', type, sizes)]);
    await bulkInsert(db, 't', [{ v }]);
    expect(loads()).toEqual([{ sql: expect.stringContaining('#rivulet_stage'), rows: [[0, text]] }]);
    expect(sent(/INSERT INTO \[t\] \(\[v\]\)/)).toHaveLength(1);
  });

  test('a process in UTC sends an instant straight in', async () => {
    vi.stubEnv('TZ', 'UTC');
    const { db, loads } = await open([column('v', 'datetimeoffset', { scale: 3 })]);
    await bulkInsert(db, 't', [{ v: moment }]);
    expect(loads()[0]?.rows).toEqual([['2024-03-10 02:30:00.123 0']]);
  });

  test("the pool's own options change nothing that is written", async () => {
    vi.stubEnv('TZ', 'Asia/Kathmandu');
    const config = { stream: true, arrayRowMode: true, options: { useUTC: false } };
    const { db, loads } = await open([column('v', 'datetime2', { scale: 3 })], undefined, config);
    await bulkInsert(db, 't', [{ v: moment }]);
    expect(loads()[0]?.rows).toEqual([[0, '2024-03-10T02:30:00.123']]);
  });

  test('a column with a default that is left out is left to an INSERT', async () => {
    const { db, sent } = await open([...ID, column('v', 'int', { hasDefault: true })]);
    await bulkInsert(db, 't', [{ id: 1 }]);
    expect(sent(/INSERT INTO \[t\] \(\[id\]\)/)).toHaveLength(1);
  });

  test.each([
    ['insert', bulkInsert, 'INSERT INTO [t]]] ([i]]d], [v])'],
    [
      'upsert',
      bulkUpsert,
      'ON t.[i]]d] = s.[i]]d] WHEN MATCHED THEN UPDATE SET t.[v] = s.[v] WHEN NOT MATCHED',
    ],
    ['update', bulkUpdate, 'WHEN MATCHED THEN UPDATE SET t.[v] = s.[v];'],
    ['delete', bulkDelete, 'WHEN MATCHED THEN DELETE;'],
  ])("a staged %s quotes names and gives the server's count", async (name, bulk, text) => {
    const { db, sent } = await open([column('i]d', 'int'), column('v', 'int')]);
    const options = (name === 'insert' ? {} : { keyColumns: ['i]d'] }) as { keyColumns: string[] };
    expect(await bulk(db, 't]', [{ 'i]d': 1, v: 2 }], options)).toEqual({ rows: 7 });
    expect(sent(/@@ROWCOUNT/)[0]?.sql).toContain(text);
  });

  test.each([
    ['decimal', { precision: 10, scale: 2 }, '1.005'],
    ['int', {}, 2 ** 31],
    ['int', { nullable: false }, null],
    ['nvarchar', { bytes: 2 }, '😀'],
    ['datetime', { scale: 3 }, '2024-01-01T00:00:00.001Z'],
    ['datetime2', { scale: 3 }, new Date('+010000-01-01')],
    ['date', {}, '0000-01-01'],
  ])('a value that %s cannot hold is refused before it is sent', async (type, sizes, v) => {
    const { db, loads } = await open([column('v', type, sizes)]);
    await expect(bulkInsert(db, 't', [{ v }])).rejects.toMatchObject({ index: 0, column: 'v' });
    expect(loads()).toEqual([]);
  });

  test("parameters are exact, and the driver's Table is a table-valued one", async () => {
    const { db, requests } = await open(ID);
    const ids = new sql.Table('dbo.Ids');
    ids.columns.add('id', sql.BigInt);
    ids.rows.add(2n ** 62n + 1n);
    await queryParallel(db, [{ sql: 'EXEC a', params: { ids, moment, small: 1n, bytes: Uint8Array.of(1) } }]);
    expect(requests[0]?.params).toEqual({
      ids: { type: 'dbo.Ids', rows: [[2n ** 62n + 1n]] },
      moment: '2024-03-10 02:30:00.123',
      small: 1n,
      bytes: Buffer.of(1),
    });
  });

  test('a scalar is the first column, even where the driver would merge two', async () => {
    const { db } = await open(ID, () => ({ rows: [{ a: 7, b: 8 }], names: ['a', 'a'] }));
    expect(await scalarParallel(db, [{ sql: 'EXEC a' }])).toEqual([7]);
  });

  test('too many parameters, or NaN, are refused before they are sent', async () => {
    const { db, requests } = await open(ID);
    const run = (params) => queryParallel(db, [{ sql: 'EXEC a', params }]);
    await expect(run(Array(2099).fill(1))).rejects.toThrow(/at most 2098 parameters/);
    await expect(run([Number.NaN])).rejects.toThrow(/@p1 is NaN/);
    await run(Array(2098).fill(1));
    expect(requests).toHaveLength(1);
  });
});

describe('failures', () => {
  test.each([
    ['a deadlock', { error: 1205, rollsBack: true }],
    ['a snapshot conflict', { error: 3960, rollsBack: true }],
    ['a failover', { error: 40613 }],
    ['a lost connection', { hangsUp: true }],
  ])('a batch is loaded again after %s, even by a pool of one', async (_, fault) => {
    const { db, loads, sent } = await open(ID, firstTime(/^insert bulk/, fault), { pool: { max: 1 } });
    expect(await bulkInsert(db, 't', [{ id: 1 }], { retry })).toEqual({ rows: 1 });
    expect([loads().length, sent(/^COMMIT/).length]).toEqual([2, 1]);
  });

  test('an abort in mid-request frees its place in the pool', async () => {
    const controller = new AbortController();
    const abort = ({ rows }: TdsRequest) => void (rows && controller.abort());
    const { db, sent } = await open(ID, abort, { pool: { max: 1 } });
    const load = bulkInsert(db, 't', [{ id: 1 }], { signal: controller.signal });
    await expect(load).rejects.toMatchObject({ committed: [], unknown: [] });
    await bulkInsert(db, 't', [{ id: 1 }]);
    expect(sent(/^COMMIT/)).toHaveLength(1);
  });

  test('a batch whose COMMIT is not answered is not loaded again', async () => {
    const { db, loads } = await open(ID, firstTime(/^COMMIT/, { hangsUp: true }));
    await expect(bulkInsert(db, 't', [{ id: 1 }])).rejects.toMatchObject({ unknown: [{ start: 0, end: 1 }] });
    expect(loads()).toHaveLength(1);
  });

  test.each([
    ['refuses', { error: 2627 }],
    ['skips', { notice: 3604 }],
  ])('onBadRow gets the row that the server %s', async (_, fault) => {
    const { db } = await open(ID, ({ rows }) => (rows?.some(([id]) => id === 2) ? fault : undefined));
    const bad: unknown[] = [];
    const rows = [1, 2, 3].map((id) => ({ id }));
    expect(await bulkInsert(db, 't', rows, { onBadRow: ({ row }) => bad.push(row) })).toEqual({ rows: 2 });
    expect(bad).toEqual([{ id: 2 }]);
  });

  test('nothing more is sent in a transaction that the server ended', async () => {
    const { db, requests, sent } = await open(ID, ({ rows }) => rows && { error: 547, rollsBack: true });
    const load = bulkInsert(db, 't', [{ id: 1 }, { id: 2 }], { onBadRow: () => {} });
    await expect(load).rejects.toMatchObject({ committed: [], cause: { code: 'EABORT' } });
    expect(sent(/^COMMIT/)).toEqual([]);
    for (const [i, { rows }] of requests.entries())
      if (rows) expect(requests[i + 1]?.sql).toMatch(/^IF @@TRANCOUNT/);
  });

  test('an isolation level does not outlast its transaction', async () => {
    const { db, sent } = await open(ID);
    await bulkInsert(db, 't', [{ id: 1 }], { isolation: 'repeatable-read' });
    expect(sent(/ISOLATION/).map((request) => request.sql)).toEqual([
      'SET TRANSACTION ISOLATION LEVEL repeatable read; BEGIN TRANSACTION',
      'COMMIT TRANSACTION; SET TRANSACTION ISOLATION LEVEL READ COMMITTED',
    ]);
  });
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
