import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { PassThrough } from 'node:stream';
import { type ReadCsvOptions, readCsv } from '@rivulet/formats';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';

async function read(chunks: Iterable<string | Uint8Array> | string, options: ReadCsvOptions = {}) {
  const seen: unknown[] = [];
  const onBadRow: ReadCsvOptions['onBadRow'] = ({ error }) => seen.push(`bad ${error.line}:${error.column}`);
  try {
    for await (const row of readCsv(typeof chunks === 'string' ? [chunks] : chunks, {
      onBadRow,
      ...options,
    })) {
      seen.push(row);
    }
  } catch (error) {
    seen.push(String(error));
  }
  return seen;
}

function cut(text: string, size: number) {
  const bytes = Buffer.from(text);
  return Array.from({ length: Math.ceil(bytes.length / size) }, (_, i) =>
    bytes.subarray(i * size, (i + 1) * size),
  );
}

describe('a saved file reads like a clean one', () => {
  test.each(
    Object.entries({
      semicolons: 'a;b;c\n1;x;y\n2;z;w',
      tabs: 'a\tb\tc\n1\tx\ty\n2\tz\tw\n',
      bars: 'a|b|c\n1|x|y\n2|z|w\n',
      'a sep= line': '\ufeffsep=:\r\na:b:c\r\n1:x:y\r\n2:z:w\r\n',
      'mixed line endings': 'a,b,c\r1,x,"y"\r\n2,z,w\n',
      'a title': 'Report\na;b;c\n1;x;y\n2;z;w\n',
      'a padded title': 'Report,,\n,,\na,b,c\n1,x,y\n2,z,w\n',
      'a title with a comma': 'Report, March\na,b,c\n1,x,y\n2,z,w\n',
      'a block of notes': 'Account:,12\nDay:,Monday\n\na,b,c\n1,x,y\n2,z,w\n',
      'a comment': '# made, today\na,b,c\n1,x,y\n2,z,w\n',
      'empty rows': '\n\na,b,c\n\n1,x,y\n,,\n  \n2,z,w\n\n',
      'a delimiter after each row': 'a,b,c,\n1,x,y,\n2,z,w,,\n',
      'spaces after delimiters': 'a, b, c\n1, x, y\n2, z, w\n',
      'spaces around quotes': 'a,b,c\n1, "x" ,y\n2,z,"w" \n',
    }),
  )('with %s', async (_, text) => {
    const rows = [
      { a: '1', b: 'x', c: 'y' },
      { a: '2', b: 'z', c: 'w' },
    ];
    expect(await read(text)).toEqual(rows);
    expect(await read(cut(text, 1))).toEqual(rows);
  });
});

test('stray quotes are text', async () => {
  expect(await read('a,b\n5" nail,x"y\n"Big" Al,"2"\n')).toEqual([
    { a: '5" nail', b: 'x"y' },
    { a: '"Big" Al', b: '2' },
  ]);
});

test('a header is not taken for a title', async () => {
  expect(await read('a,b\nx,y,z\nu,v,w\n')).toEqual(['bad 2:3', 'bad 3:3']);
  expect(await read('# id,b\nx,y\nu,v\n')).toHaveLength(2);
  expect(await read('name\nSmith, Jo\nDoe, Al\n')).toEqual(['bad 2:2', 'bad 3:2']);
  expect(await read('price\n1,5\n2,5\n')).toEqual(['bad 2:2', 'bad 3:2']);
});

test('two delimiters that fit equally are an error that delimiter settles', async () => {
  const text = 'name;price,EUR\nx;1,5\n';
  expect(await read(text)).toEqual([expect.stringContaining('"," or ";". Set delimiter')]);
  expect(await read(text, { delimiter: ';' })).toEqual([{ name: 'x', 'price,EUR': '1,5' }]);
});

test.each([3, 50])('%d quoted lines full of another delimiter do not sway detection', async (lines) => {
  const b = 'p;q;r\n'.repeat(lines);
  expect(await read(`a,b\nx,"${b}"\n`)).toEqual([{ a: 'x', b }]);
});

test.each([
  ['a,"b;c;d"\n1,"x;y;z"\n', { a: '1', 'b;c;d': 'x;y;z' }],
  ['name,"a;b"\n1,"c;d"\n', { name: '1', 'a;b': 'c;d' }],
  ['"a,b,c"|d\n"1,2,3"|4\n', { 'a,b,c': '1,2,3', d: '4' }],
  ['a, "b;c;d"\n1, "x;y;z"\n', { a: '1', 'b;c;d': 'x;y;z' }],
  ['a," b"\n1," x"\n', { a: '1', b: ' x' }],
])('what is inside quotes is no evidence of the dialect: %j', async (text, row) => {
  expect(await read(text)).toEqual([row]);
});

test('merged cells above the header are passed over', async () => {
  expect((await read('Who,,Sums,\na,b,c,d\nx,y,1,2\nz,w,3,4\n'))[0]).toEqual({
    a: 'x',
    b: 'y',
    c: '1',
    d: '2',
  });
});

test('skipLines and header say where the table starts', async () => {
  expect(await read('"x\r\ny,z\r\na,b\r\n1\r\n2,3', { skipLines: 2 })).toEqual([
    'bad 4:2',
    { a: '2', b: '3' },
  ]);
  expect(await read('1,2\n', { header: ['a', 'b'] })).toEqual([{ a: '1', b: '2' }]);
  expect(await read('1,2\n', { header: false })).toEqual([{ column_1: '1', column_2: '2' }]);
});

test('repeated, nameless and __proto__ headers lose no data', async () => {
  const [row] = await read('a,a,a_2,,__proto__,\n1,2,3,4,5,6\n');
  expect(JSON.stringify(row)).toBe(
    '{"a":"1","a_3":"2","a_2":"3","column_4":"4","__proto__":"5","column_6":"6"}',
  );
  expect(Object.getPrototypeOf(row)).toBe(Object.prototype);
});

test('an unclosed quote costs one row, and lines count breaks inside quotes', async () => {
  expect(await read('a,b\n"x\r\ny",1\n2,"open\n3,"4"\n5\n"last')).toEqual([
    { a: 'x\r\ny', b: '1' },
    'bad 4:2',
    { a: '3', b: '4' },
    'bad 6:2',
    'bad 7:1',
  ]);
});

test('without onBadRow, a bad row is an error with file, line and column', async () => {
  const folder = await mkdtemp(join(tmpdir(), 'csv-'));
  try {
    const file = join(folder, 'a.csv');
    await writeFile(file, 'a,b\n1,2\n3\n');
    const rows = readCsv(file);
    expect((await rows.next()).value).toEqual({ a: '1', b: '2' });
    await expect(rows.next()).rejects.toMatchObject({ name: 'FormatError', file, line: 3, column: 2 });
  } finally {
    await rm(folder, { recursive: true });
  }
});

test.each(['', 'a,b\n1,2\n"'])('an endless row is refused at the default limit (after %j)', async (start) => {
  function* endless() {
    yield start;
    for (;;) yield (start ? 'x""\n' : 'xxxx').repeat(256);
  }
  expect((await read(endless())).at(-1)).toContain('raise maxRowLength');
});

test('a live stream gives its first row without waiting for more', async () => {
  const stream = new PassThrough();
  stream.write('a,b\n1,2\n');
  const rows = readCsv(stream);
  expect((await rows.next()).value).toEqual({ a: '1', b: '2' });
  await rows.close();
});

test('a wrong option is refused by name', () => {
  expect(() => readCsv([''], { delimiter: '"' })).toThrow('delimiter must be one character');
  expect(() => readCsv([''], { columns: { a: 'float' as 'number' } })).toThrow('columns.a must be');
});

const piece = fc.constantFrom('a', 'é', '1', ' ', ',', ',', ';', '\t', '"', '"', '\n', '\r', '\r\n', '😀');

test('where chunks split never changes rows or errors, whatever the text', async () => {
  const start = fc.constantFrom('', 'a,b\n1,2\n', 'sep=;\r\n', 'a,b\r1,2\r');
  const options = fc.record(
    {
      maxRowLength: fc.integer({ min: 1, max: 20 }),
      skipLines: fc.nat(2),
      delimiter: fc.constantFrom(',', ' '),
    },
    { requiredKeys: [] },
  );
  const body = fc.string({ unit: piece, maxLength: 120, size: 'max' });
  await fc.assert(
    fc.asyncProperty(
      start,
      body,
      fc.integer({ min: 1, max: 9 }),
      options,
      async (head, rest, size, given) => {
        const whole = await read(head + rest, given);
        expect(whole.filter((seen) => /^(Type|Range)Error/.test(JSON.stringify(seen).slice(1)))).toEqual([]);
        expect(await read(cut(head + rest, size), given)).toEqual(whole);
      },
    ),
    { seed: 1, numRuns: 2000 },
  );
});

test('RFC 4180 rows read back equal, with any delimiter and line endings', async () => {
  const cell = fc.string({ unit: piece, maxLength: 6 });
  const rows = fc.array(fc.tuple(cell, cell, fc.constantFrom('\n', '\r', '\r\n')), { maxLength: 40 });
  await fc.assert(
    fc.asyncProperty(
      rows,
      fc.constantFrom(',', ';', '\t', '|'),
      fc.integer({ min: 1, max: 99 }),
      async (all, mark, size) => {
        const quote = (text: string) =>
          /^\s*$|["\r\n]/.test(text) || text.includes(mark) ? `"${text.replaceAll('"', '""')}"` : text;
        const text = `a${mark}b\n${all.map(([a, b, end]) => quote(a) + mark + quote(b) + end).join('')}`;
        expect(await read(cut(text, size))).toEqual(all.map(([a, b]) => ({ a, b })));
      },
    ),
    { seed: 2, numRuns: 1000 },
  );
});
