import { type Columns, type ReadCsvOptions, readCsv } from '@rivulet/formats';
import { expect, expectTypeOf, test } from 'vitest';
import { z } from 'zod';

async function all<T>(rows: AsyncIterable<T>) {
  const seen: T[] = [];
  for await (const row of rows) seen.push(row);
  return seen;
}

async function column(type: Columns[string], cells: string[], options: ReadCsvOptions = {}, mark = ';') {
  const text = `id${mark}v\n${cells.map((cell) => `1${mark}"${cell}"\n`).join('')}`;
  return (await all(readCsv([text], { ...options, columns: { v: type } }))).map((row) => row.v);
}

test('columns match headers in any case and spacing, and type the row', async () => {
  const text = 'Made,today\n Unit Price ,IN_STOCK,id,Note\n1.5,Yes,7,x\n,no,8,y\n';
  const rows = await all(
    readCsv([text], { columns: { unitPrice: 'number', inStock: 'boolean', id: (cell) => BigInt(cell) } }),
  );
  expect(rows).toEqual([
    { unitPrice: 1.5, inStock: true, id: 7n, Note: 'x' },
    { unitPrice: null, inStock: false, id: 8n, Note: 'y' },
  ]);
  expectTypeOf(rows[0]!.unitPrice).toEqualTypeOf<number | null>();
  expectTypeOf(rows[0]!.id).toEqualTypeOf<bigint>();
});

test('a missing column is an error', async () => {
  await expect(all(readCsv(['a,b\n1,2'], { columns: { c: 'number' } }))).rejects.toThrow('no column "c"');
});

test('a schema types rows after columns, and its refusals name the field', async () => {
  const schema = z.object({ name: z.string(), age: z.number().min(0) });
  const bad: unknown[] = [];
  const rows = await all(
    readCsv(['NAME,Age\nAl,3\nBo,-1\n'], {
      schema,
      columns: { age: 'integer' },
      onBadRow: ({ error }) => bad.push([error.line, error.column]),
    }),
  );
  expect([rows, bad]).toEqual([[{ name: 'Al', age: 3 }], [[3, 2]]]);
  expectTypeOf(rows).toEqualTypeOf<{ name: string; age: number }[]>();
});

test.each([
  ['12,5', 12.5],
  ['0,125', 0.125],
  ['1.234,5', 1234.5],
  ['1,234.5', 1234.5],
  ['1\u00a0234,5', 1234.5],
  ["1'234", 1234],
  ['1,23,456', 123456],
  ['1.5E+3', 1500],
  ['−2', -2],
  ['(2.5)', -2.5],
  ['2-', -2],
  ['１２', 12],
])('%s is the number %d', async (text, value) => {
  expect(await column('number', [text])).toEqual([value]);
});

test.each([
  ['2024-03-25', '2024-03-25T00:00Z'],
  ['25/03/2024', '2024-03-25T00:00Z'],
  ['3/25/2024 12:05 AM', '2024-03-25T00:05Z'],
  ['01.02.2024', '2024-02-01T00:00Z'],
  ['25-Mar-24', '2024-03-25T00:00Z'],
  ['March 25th, 2024', '2024-03-25T00:00Z'],
  ['Mon, 25 Mar 2024 10:00:00 GMT', '2024-03-25T10:00Z'],
  ['2024-03-25T10:00:00.25+02:00', '2024-03-25T08:00:00.250Z'],
])('%s is the date %s', async (text, value) => {
  expect(await column('date', [text])).toEqual([new Date(value)]);
});

test.each([
  ['number', '0x10'],
  ['number', '1,2,3'],
  ['number', '1e999'],
  ['integer', '1.5'],
  ['integer', '9007199254740993'],
  ['boolean', 'maybe'],
  ['date', '2023-02-29'],
  ['date', '2024-01-01 25:00'],
] as const)('a %s column refuses %s, and keeps it out of the message', async (type, text) => {
  await expect(column(type, [text])).rejects.toMatchObject({
    line: 2,
    column: 2,
    message: expect.not.stringContaining(text),
  });
});

test('an ambiguous value stops reading and names the option, even with onBadRow', async () => {
  const onBadRow = () => {};
  await expect(column('number', ['1.234'], { onBadRow })).rejects.toThrow('Set decimal');
  await expect(column('number', ['1,234'], { onBadRow }, ',')).rejects.toThrow('Set decimal');
  await expect(column('date', ['01/02/2024'], { onBadRow })).rejects.toThrow('Set dateOrder');
  await expect(column('date', ['13/01/2024', '01/13/2024', '01/02/2024'])).rejects.toThrow('Set dateOrder');
});

test('the option, or an earlier value of the column, settles it', async () => {
  expect(await column('number', ['1.234'], { decimal: ',' })).toEqual([1234]);
  expect(await column('number', ['1,5', '1.234'])).toEqual([1.5, 1234]);
  expect(await column('number', ['1.234'], {}, ',')).toEqual([1.234]);
  expect(await column('date', ['01/02/24'], { dateOrder: 'mdy' })).toEqual([new Date('2024-01-02')]);
  expect((await column('date', ['13/01/2024', '01/02/2024']))[1]).toEqual(new Date('2024-02-01'));
});
