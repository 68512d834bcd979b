import { bulkInsert } from '@rivulet/sql';
import { afterEach, expect, test, vi } from 'vitest';
import { create, type Fixture, select } from './fixture.js';

export function roundTrips(fixture: Fixture) {
  const pick = (sqlite: string, postgres: string, mysql: string, mssql: string) =>
    ({ sqlite, postgres, mysql, mssql })[fixture.dialect];
  const asText = `CAST(v AS ${pick('TEXT', 'TEXT', 'CHAR', 'NVARCHAR(MAX)')})`;
  async function through(type: string, values: unknown[], expression = asText) {
    const table = await create(fixture, `v ${type} NULL`);
    await bulkInsert(
      fixture.db(),
      table,
      values.map((v, id) => ({ id, v })),
    );
    return (await select(fixture, `SELECT ${expression} AS v FROM ${table} ORDER BY id`)).map(({ v }) => v);
  }
  afterEach(() => void vi.unstubAllEnvs());

  test.each([
    [
      pick('TEXT', 'TEXT', 'TEXT CHARACTER SET utf8mb4', 'NVARCHAR(MAX)'),
      [null, '', '\\N', '\t\r\n\x01"', '😀', '007'],
    ],
    ['BIGINT', [2n ** 63n - 1n, -(2n ** 63n), '9007199254740993', 5]],
    [pick('DECIMAL_TEXT', 'NUMERIC(30,9)', 'DECIMAL(30,9)', 'DECIMAL(30,9)'), ['-123456.123456789']],
    [pick('UUID', 'UUID', 'CHAR(36)', 'CHAR(36)'), ['123e4567-e89b-12d3-a456-426614174000']],
  ])('%s round-trips exactly', async (type, values) => {
    expect(await through(type, values)).toEqual(
      values.map((value) => (value === null ? null : String(value))),
    );
  });

  test('every byte round-trips', async () => {
    const values = [Buffer.from(Array.from({ length: 256 }, (_, byte) => byte)), Buffer.alloc(0)];
    const stored = await through(pick('BLOB', 'BYTEA', 'BLOB', 'VARBINARY(MAX)'), values, 'v');
    expect(stored.map((bytes) => Buffer.from(bytes))).toEqual(values);
  });

  test.skipIf(fixture.dialect === 'mssql')('JSON round-trips', async () => {
    const value = { a: [1, null, '"\\\n😀'] };
    expect(JSON.parse((await through('JSON', [value]))[0])).toEqual(value);
  });

  test.each(['UTC', 'America/New_York', 'Asia/Kathmandu'])(
    'dates are stored in UTC under %s',
    async (zone) => {
      vi.stubEnv('TZ', zone);
      const type = pick('TIMESTAMP', 'TIMESTAMP(3)', 'DATETIME(3)', 'DATETIME2(3)');
      for (const text of await through(type, [
        new Date('2024-03-10T02:30:00.123Z'),
        '2024-03-10 02:30:00.123',
      ])) {
        expect(text).toMatch(/^2024-03-10.02:30:00\.123Z?$/);
      }
    },
  );

  test.each([
    ['INTEGER', 1.5],
    ['INTEGER', '12abc'],
    ['BIGINT', 2n ** 63n],
    ['DECIMAL(5,2)', '1.234'],
    ['DATE', '2023-02-30'],
  ])('%s refuses %s and names the column', async (type, amount) => {
    const table = await create(fixture, `amount ${type}`);
    await expect(bulkInsert(fixture.db(), table, [{ id: 0, amount }])).rejects.toThrow(/amount/);
    expect(await select(fixture, `SELECT id FROM ${table}`)).toEqual([]);
  });
}
