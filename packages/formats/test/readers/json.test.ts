import { readJson, readJsonLines } from '@rivulet/formats';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { all, endless, seeded, sizes, split, transcript } from './reading.js';

test('any rows read back equal, wherever the bytes split', async () => {
  const values = fc.jsonValue({ stringUnit: 'binary', maxDepth: 3 });
  await fc.assert(
    fc.asyncProperty(fc.array(values), values, sizes, fc.nat(2), async (rows, other, lengths, indent) => {
      const expected = JSON.parse(JSON.stringify(rows));
      const bytes = (text) => split(Buffer.from(text), lengths);
      const nested = JSON.stringify({ other, 'a"': [other, { rows }], after: [[[other]]] }, null, indent);
      expect(await all(readJson(bytes(JSON.stringify(rows, null, indent))))).toEqual(expected);
      expect(await all(readJson(bytes(nested), { arrayPath: ['a"', 1, 'rows'] }))).toEqual(expected);
      expect(await all(readJsonLines(bytes(rows.map((row) => JSON.stringify(row)).join('\r\n'))))).toEqual(
        expected,
      );
    }),
    seeded,
  );
});

test('damaged JSON is refused exactly when JSON.parse refuses it, alike wherever it splits', async () => {
  const damage = fc.constantFrom('', ...'[]{}",:\\ \n\r0-.ex');
  await fc.assert(
    fc.asyncProperty(
      fc.jsonValue({ maxDepth: 2 }),
      fc.nat(),
      fc.nat(1),
      damage,
      sizes,
      async (value, where, cut, put, lengths) => {
        const clean = JSON.stringify({ skipped: value, rows: [value, 12] });
        const at = where % clean.length;
        const text = clean.slice(0, at) + put + clean.slice(at + cut);
        for (const options of [
          { arrayPath: 'rows' },
          {},
          { arrayPath: 'rows', maxRowLength: 12, maxDepth: 2 },
        ]) {
          expect(await transcript(readJson, split(text, lengths), options)).toEqual(
            await transcript(readJson, [text], options),
          );
        }
        const seen = await transcript(readJson, [text], { arrayPath: 'rows', bigIntegers: 'number' });
        const faults = seen.filter((entry) => !('row' in entry));
        if (JSON.stringify(faults).includes('beyond the range')) return;
        const rows = await (async () => JSON.parse(text).rows)().catch(() => undefined);
        expect(faults.length === 0).toBe(Array.isArray(rows));
      },
    ),
    { ...seeded, numRuns: 2000 },
  );
});

test('a file cut anywhere is an error, even with onBadRow, and gives no partial row', async () => {
  const text = '{"rows":[123,{"a":"b"}],"more":true}';
  for (let length = 0; length < text.length; length++) {
    const seen = await transcript(readJson, [text.slice(0, length)], { arrayPath: 'rows' });
    expect(seen.pop()).toHaveProperty('fatal');
    expect(seen).toEqual([{ row: 123 }, { row: { a: 'b' } }].slice(0, seen.length));
  }
});

test('an endless array is streamed', async () => {
  const reader = readJson(endless('{"a":{"b":[', '7,'), { arrayPath: 'a.b' });
  expect((await reader.next()).value).toBe(7);
  await reader.close();
});

test('a bad row has its line and column but not its data, and reading goes on', async () => {
  for (const [read, text] of [
    [readJson, '[1,\r\n{"a": secret},\r\n3]'],
    [readJsonLines, '1\r\n{"a": secret}\r\n\r\n3'],
  ]) {
    expect(await transcript(read, [text])).toEqual([
      { row: 1 },
      { bad: '{"a": secret}', message: 'Line 2, column 7: expected a JSON value' },
      { row: 3 },
    ]);
  }
});

test('a value that is not an array is one row, but a path must lead to one array', async () => {
  expect(await all(readJson(['{"a":1}']))).toEqual([{ a: 1 }]);
  expect(await all(readJson(['12']))).toEqual([12]);
  await expect(all(readJson(['{}\n{}']))).rejects.toThrow('readJsonLines');
  await expect(all(readJson(['{"b":[]}'], { arrayPath: 'a' }))).rejects.toThrow('nothing at arrayPath "a"');
  await expect(all(readJson(['{"a":null}'], { arrayPath: 'a' }))).rejects.toThrow('not an array');
  await expect(all(readJson(['{"a":[],"\\u0061":[]}'], { arrayPath: 'a' }))).rejects.toThrow('twice');
});

test.each([readJson, readJsonLines])('%o never changes a large integer in silence', async (read) => {
  const input = ['{"__proto__":-9007199254740993,"text":"9007199254740993"}'];
  const values = async (bigIntegers) => Object.values((await all(read(input, { bigIntegers })))[0]);
  await expect(values()).rejects.toThrow(/column 14: .*bigIntegers/);
  expect(await values('bigint')).toEqual([-9007199254740993n, '9007199254740993']);
  expect(await values('string')).toEqual(['-9007199254740993', '9007199254740993']);
  expect(await values('number')).toEqual([-9007199254740992, '9007199254740993']);
  await expect(all(read(['1e999']))).rejects.toThrow('range');
});

test.each([readJson, readJsonLines])('%o refuses endless rows and deep nesting', async (read) => {
  await expect(all(read(endless('["', 'x'.repeat(1000))))).rejects.toThrow('maxRowLength');
  await expect(all(read(['['.repeat(1e6) + ']'.repeat(1e6)]))).rejects.toThrow('maxDepth');
  await expect(all(read(['{"a":[[]]}'], { maxDepth: 2 }))).rejects.toThrow('maxDepth');
  expect(await all(read(['{"a":[[]]}'], { maxDepth: 3, maxRowLength: 10 }))).toHaveLength(1);
});

test.each([
  [readJson, '[1,]', 'comma after the last'],
  [readJson, '// note\n[]', 'comments'],
  [readJson, '[NaN]', 'no NaN'],
  [readJson, '```json\n[]', 'Markdown'],
  [readJsonLines, '{"a":1,}', 'comma after the last'],
  [readJsonLines, '[\n1\n]', 'Use readJson'],
])('%o says why %j is not JSON', async (read, text, cause) => {
  await expect(all(read([text]))).rejects.toThrow(cause);
});
