import { bulkInsert } from '@rivulet/sql';
import { postgres } from '@rivulet/sql/postgres';
import fc from 'fast-check';
import { beforeAll, expect, test } from 'vitest';
import { create, type GetPool } from './tables.js';

const text = fc
  .oneof(
    fc.string({ unit: 'binary' }),
    fc.string({ unit: fc.constantFrom(...'"\\{},() \n\r\t.Na'), maxLength: 60 }),
  )
  .filter((each) => !each.includes('\0'));
const digits = (max: number) => fc.stringMatching(new RegExp(`^[0-9]{1,${max}}$`));
const decimal = (whole: number, fraction: number) =>
  fc.tuple(fc.constantFrom('', '-'), digits(whole), digits(fraction)).map(([s, a, b]) => `${s}${a}.${b}`);
const day = fc.date({ min: new Date('0001-01-01'), max: new Date('9999-12-31'), noInvalidDate: true });
const micros = fc.tuple(day, digits(3)).map(([date, more]) => date.toISOString().replace('Z', `${more}Z`));
const orText = <T>(values: fc.Arbitrary<T>) => fc.oneof(values, values.map(String));

export function values(pool: GetPool) {
  beforeAll(async () => {
    await pool().query(`CREATE TYPE mood AS ENUM ('ok', 'sad'); CREATE DOMAIN price AS numeric(5,2) CHECK (VALUE > 0);
      CREATE DOMAIN tags AS varchar(2)[]; CREATE TYPE item AS (gone int, name varchar(3), cost price);
      ALTER TYPE item DROP ATTRIBUTE gone`);
  });

  /** A column with no binary form sends the whole batch as text. */
  async function through(type: string, given: unknown[], format: string) {
    const table = await create(pool, `id int, v ${type}, other inet`);
    const rows = given.map((v, id) => ({ id, v, other: format === 'text' ? null : undefined }));
    await bulkInsert(postgres(pool()), table, rows);
    return (await pool().query(`SELECT v::text FROM ${table} ORDER BY id`)).rows.map(({ v }) => v);
  }

  test.each<[string, fc.Arbitrary<unknown>]>([
    ['int2', orText(fc.integer({ min: -32768, max: 32767 }))],
    ['int4', orText(fc.integer())],
    ['int8', orText(fc.oneof(fc.maxSafeInteger(), fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n)))],
    ['float4', orText(fc.float().filter((each) => !Object.is(each, -0)))],
    ['float8', orText(fc.double().filter((each) => !Object.is(each, -0)))],
    [
      'numeric',
      fc.oneof(decimal(30, 30), fc.double(), fc.constantFrom('0.000', '1.50e1', 'NaN', '-Infinity')),
    ],
    ['numeric(12,5)', decimal(7, 5)],
    ['money', decimal(10, 2)],
    ['bool', orText(fc.boolean())],
    ['text', text],
    ['uuid', fc.uuid()],
    ['jsonb', fc.dictionary(text, fc.oneof(text, fc.integer()))],
    ['bytea', fc.uint8Array().map((each) => Buffer.from(each))],
    ['date', day.map((each) => each.toISOString().slice(0, 10))],
    ['time', micros.map((each) => each.slice(11, -1))],
    ['timestamp', micros],
    ['timestamptz', fc.oneof(micros, fc.date({ min: new Date('2000-01-01'), noInvalidDate: true }))],
    ['text[]', fc.array(fc.option(text))],
    ['int8[]', fc.array(fc.tuple(fc.option(fc.integer()), fc.integer()))],
  ])('binary and text COPY store in %s what the server makes of a parameter', async (type, arbitrary) => {
    const given = fc.sample(fc.option(arbitrary), { seed: 7, numRuns: 150 });
    const casts = given.map((_, at) => `$${at + 1}::${type}::text`);
    const [{ expected }] = (await pool().query(`SELECT ARRAY[${casts}] AS expected`, given)).rows;
    for (const format of ['binary', 'text']) {
      expect(await through(type, given, format)).toEqual(expected);
      // As the server prints them, which is what an exported CSV file holds.
      if (type !== 'timestamptz') expect(await through(type, expected, format)).toEqual(expected);
    }
  });

  test.each([
    ['mood[]', ['ok', null], '{ok,NULL}'],
    ['price[]', [1.5], '{1.50}'],
    ['tags', ' { ab , "c" } ', '{ab,c}'],
    ['jsonb[]', [[1], { a: 2 }], '{[1],"{\\"a\\": 2}"}'],
    ['float8', -0, '-0'],
    ['oid', 4_294_967_295, '4294967295'],
    ['numeric(3,-2)', 1200, '1200'],
    ['date', new Date('-000043-03-15T00:00Z'), '0044-03-15 BC'],
    ['date', '-infinity', '-infinity'],
    ['timestamp', Infinity, 'infinity'],
    ['timestamp', '2024-01-01 02:00:00+02', '2024-01-01 00:00:00'],
    ['timetz', '01:02:03.5+05:30', '01:02:03.5+05:30'],
    ['interval', '1 mon 1.5 hours', '1 mon 01:30:00'],
    ['interval day to minute', '2 days 03:04:00', '2 days 03:04:00'],
    ['item', '("a""",1.5)', '("a""",1.50)'],
    ['item[]', ['(,)'], '{"(,)"}'],
    ['daterange', '[2024-01-01, 2024-02-01)', '[2024-01-01,2024-02-01)'],
    ['nummultirange', '{[1,2.50), empty, (7,)}', '{[1,2.50),(7,)}'],
    ['point', ' ( 0.1 , -1e+300 ) ', '(0.1,-1e+300)'],
    ['point', '(NaN,-Infinity)', '(NaN,-Infinity)'],
    ['circle', '<(1,2),0.30000000000000004>', '<(1,2),0.30000000000000004>'],
    ['line', '{1,-1,0.5}', '{1,-1,0.5}'],
    ['path', '[(0,0),(1,1.50)]', '[(0,0),(1,1.5)]'],
    ['box[]', ['(1,1),(0,0)', '(2,2),(0,0)'], '{(1,1),(0,0);(2,2),(0,0)}'],
  ])('%s takes %s', async (type, value, stored) => {
    for (const format of ['binary', 'text']) expect(await through(type, [value], format)).toEqual([stored]);
  });

  test('values and batches larger than a chunk arrive whole', async () => {
    const given = ['é'.repeat(300_000), ...Array.from({ length: 9000 }, (_, i) => `value ${i}`)];
    for (const format of ['binary', 'text']) expect(await through('text', given, format)).toEqual(given);
  });

  test.each([
    ['int2', 32_768],
    ['oid', -1],
    ['real', 16_777_217],
    ['numeric(5,2)', 1.255],
    ['money', '$1.005'],
    ['varchar(3)', 'abc '],
    ['name', 'x'.repeat(64)],
    ['text', '\ud800'],
    ['text', 'a\0'],
    ['date', new Date(5)],
    ['timestamptz(0)', new Date(5)],
    ['timestamptz', new Date(Number.NaN)],
    ['interval(1)', '00:00:01.25'],
    ['interval', '1.1 years'],
    ['interval day', '1 day 02:00:00'],
    ['mood', 'cross'],
    ['price', -1],
    ['price', 1.001],
    ['tags', '{"ab "}'],
    ['int[]', [[1], [2, 3]]],
    ['item', '(a,1.001)'],
    ['point', '(9007199254740993,0)'],
    ['lseg', '[(0,0),(1,0.12345678901234567891)]'],
    ['box[]', ['(0,0),(1,9007199254740993)']],
    ['path', '0,0,1,9007199254740993'],
    ['polygon', '((0,0),(1,1),(9007199254740993,0))'],
    ['circle', '<(0,0),9007199254740993>'],
    ['line', '{1,1,9007199254740993}'],
    ['line', '[(0,0),(3,1)]'],
    ['daterange', '["2024-01-01 12:00",)'],
    ['tsmultirange', '{["2024-01-01 00:00:00.1234567",)}'],
  ])('%s refuses value %# by row and column', async (type, value) => {
    for (const format of ['binary', 'text'])
      await expect(through(type, [null, value], format)).rejects.toMatchObject({ index: 1, column: 'v' });
  });
}
