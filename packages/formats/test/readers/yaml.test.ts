import { readYaml } from '@rivulet/formats';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { stringify } from 'yaml';
import { all, endless, seeded, sizes, split, transcript } from './reading.js';

test('any documents read back equal, wherever the bytes split', async () => {
  await fc.assert(
    fc.asyncProperty(
      fc.array(fc.jsonValue({ maxDepth: 3 })),
      sizes,
      fc.constantFrom('\n', '\r\n', '\r'),
      async (rows, lengths, ending) => {
        const text = rows.map((row) => `---\n${stringify(row)}`).join('');
        expect(await all(readYaml(split(Buffer.from(text.replaceAll('\n', ending)), lengths)))).toEqual(rows);
      },
    ),
    seeded,
  );
});

test('any text gives rows or format errors, alike wherever it splits', async () => {
  const part = fc.constantFrom(
    '---',
    '...',
    '\n',
    '\r\n',
    ' ',
    'a',
    ': ',
    '- ',
    '&x ',
    '*x',
    '<<',
    '? ',
    '%YAML 1.1',
    '!!set ',
    ...'[]{}"#|,',
  );
  await fc.assert(
    fc.asyncProperty(fc.array(part, { size: 'medium', maxLength: 20 }), sizes, async (parts, lengths) => {
      const text = parts.join('');
      expect(await transcript(readYaml, split(text, lengths))).toEqual(await transcript(readYaml, [text]));
    }),
    { ...seeded, numRuns: 2000 },
  );
});

test('markers, directives and empty documents are understood', async () => {
  const text =
    '# top\n---\na: |\n  ---\n...\n%YAML 1.1\n---\nb: yes\n---\n--- null\n--- !!binary aGk=\n--- no\n---\n';
  expect(await all(readYaml([text]))).toEqual([{ a: '---\n' }, { b: true }, null, Buffer.from('hi'), 'no']);
});

test('documents are streamed', async () => {
  const reader = readYaml(endless('', 'a: 1\n---\n'));
  expect((await reader.next()).value).toEqual({ a: 1 });
  await reader.close();
});

test('a bad document has its line in the file, and reading goes on', async () => {
  expect(await transcript(readYaml, ['1\n---\na: 1\na: 2\n---\n3\n---\n"cut'])).toMatchObject([
    { row: 1 },
    { message: 'Line 4, column 1: this key is repeated' },
    { row: 3 },
    { message: expect.stringMatching(/^Line 8, .*quote/) },
  ]);
});

test('merges work, and __proto__ is an ordinary key', async () => {
  const [{ b }] = await all(
    readYaml(['a: &a { __proto__: { admin: true }, x: 1, y: 1 }\nb: { x: 2, <<: *a, y: 3 }']),
  );
  expect(JSON.stringify(b)).toBe('{"x":2,"__proto__":{"admin":true},"y":3}');
  expect(b.admin).toBeUndefined();
});

test('large integers are never changed in silence', async () => {
  const input = ['9007199254740993: 9007199254740993'];
  await expect(all(readYaml(input))).rejects.toThrow('bigIntegers');
  expect(await all(readYaml(input, { bigIntegers: 'bigint' }))).toEqual([
    { '9007199254740993': 9007199254740993n },
  ]);
});

test('many aliases are read, but explosive and circular ones are refused', async () => {
  const many = Array.from({ length: 10_000 }, (_, n) => `k${n}: *a\n`).join('');
  expect((await all(readYaml([`a: &a [1]\n${many}`])))[0].k9999).toEqual([1]);
  const levels = Array.from({ length: 30 }, (_, n) => `- &a${n + 1} [*a${n}, *a${n}, *a${n}]\n`).join('');
  await expect(all(readYaml([`- &a0 x\n${levels}`]))).rejects.toThrow('maxAliasLength');
  await expect(all(readYaml(['&a [*a]']))).rejects.toThrow('inside');
});

test('endless documents and deep nesting are refused', async () => {
  await expect(all(readYaml(endless('', `- ${'x'.repeat(999)}\n`)))).rejects.toThrow('maxRowLength');
  for (const text of ['['.repeat(1e6), '- '.repeat(1e5)])
    await expect(all(readYaml([text]))).rejects.toThrow('maxDepth');
  await expect(all(readYaml(['- &a [[1]]\n- [*a]'], { maxDepth: 3 }))).rejects.toThrow('maxDepth');
  expect(await all(readYaml(['- - a: 1'], { maxDepth: 3 }))).toEqual([[[{ a: 1 }]]]);
});

test.each([
  ['```yaml\na: 1\n```\n', /Markdown fence/],
  ['a:\u00a01\nb: 2\n', /no-break space/],
])('the error for the pasted %j names its cause', async (text, cause) => {
  await expect(all(readYaml([text]))).rejects.toThrow(cause);
});

test('!!binary gives its bytes, or is refused if it is damaged', async () => {
  expect(await all(readYaml(['!!binary |\n  aG\n  k=\n']))).toEqual([Buffer.from('hi')]);
  for (const text of ['!!binary aG@k', '!!binary aGk=aGk='])
    await expect(all(readYaml([text]))).rejects.toThrow(/base64/);
});

test('spaces at the very end add no line to a block', async () => {
  expect(await all(readYaml(['a: |+\n  x\n  ']))).toEqual([{ a: 'x\n' }]);
});
