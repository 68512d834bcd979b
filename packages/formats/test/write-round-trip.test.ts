import {
  readCsv,
  readJson,
  readJsonLines,
  readLines,
  readYaml,
  writeCsv,
  writeJson,
  writeJsonLines,
  writeLines,
  writeYaml,
} from '@rivulet/formats';
import fc from 'fast-check';
import { expect, test } from 'vitest';

const pieces = [
  ...'ab1,;|\t"\' \n\r=-#:\\é€😀\uFEFF\u2028',
  '\r\n',
  'sep=',
  '---',
  '...',
  'null',
  'no',
  '<<',
  '0o7',
  '__proto__',
];
const text = fc.string({ unit: fc.constantFrom(...pieces), maxLength: 4 });
const shape = fc.record({
  encoding: fc.constantFrom('utf-8', 'utf-16le', 'utf-16be'),
  lineEnding: fc.constantFrom('\n', '\r\n', '\r'),
});
const sizes = fc.array(fc.integer({ min: 1, max: 40 }), { minLength: 1 });
const { value } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    fc.oneof(
      text,
      fc.integer(),
      fc.double({ noDefaultInfinity: true, noNaN: true }),
      fc.constant(1e20),
      fc.boolean(),
      fc.constant(null),
    ),
    fc.array(tie('value'), { maxLength: 3 }),
    fc.dictionary(text, tie('value'), { maxKeys: 3, noNullPrototype: true }),
  ),
}));

function readsBack(write, read, cases) {
  const property = fc.asyncProperty(cases, shape, sizes, async ({ rows, options }, shape, sizes) => {
    const written = [];
    await write(new WritableStream({ write: (bytes) => void written.push(bytes) }), rows, {
      ...shape,
      ...options,
    });
    const bytes = Buffer.concat(written);
    const chunks = [];
    for (let at = 0; at < bytes.length; at += chunks.at(-1).length) {
      chunks.push(bytes.subarray(at, at + sizes[chunks.length % sizes.length]));
    }
    const found = [];
    for await (const row of read(chunks)) found.push(row);
    expect(found).toEqual(rows);
  });
  return fc.assert(property, { seed: 6, numRuns: 400 });
}

const table = (name) =>
  fc.uniqueArray(name, { minLength: 1, maxLength: 3 }).chain((names) =>
    fc.record({
      rows: fc.array(
        fc
          .tuple(...names.map(() => text))
          .map((cells) => Object.fromEntries(names.map((key, at) => [key, cells[at]]))),
        { maxLength: 5 },
      ),
      options: fc.record({ delimiter: fc.constantFrom(...',;\t|'), escapeFormulas: fc.constant(false) }),
    }),
  );

test('CSV cells read back equal', () => readsBack(writeCsv, readCsv, table(fc.constantFrom('a', 'b', 'c'))));

test('CSV headers read back equal', () =>
  readsBack(
    writeCsv,
    readCsv,
    table(text.filter((name) => name !== '' && name === name.trim() && !name.startsWith('sep='))),
  ));

test('JSON reads back equal', () =>
  readsBack(
    writeJson,
    readJson,
    fc.record({ rows: fc.array(value), options: fc.record({ indent: fc.nat(2) }) }),
  ));

test('JSON Lines read back equal', () =>
  readsBack(writeJsonLines, readJsonLines, fc.record({ rows: fc.array(value) })));

test('YAML reads back equal', () =>
  readsBack(writeYaml, readYaml, fc.record({ rows: fc.array(value, { maxLength: 3 }) })));

test('lines read back equal', () =>
  readsBack(
    writeLines,
    readLines,
    fc.record({ rows: fc.array(text.filter((line) => !/[\r\n]/.test(line))) }),
  ));
