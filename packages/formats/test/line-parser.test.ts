import { lineParser } from '@rivulet/formats';
import fc from 'fast-check';
import { expect, test } from 'vitest';

test('a line becomes a record of the first pattern that it matches', () => {
  const parse = lineParser({
    took: {
      pattern: /^(?<at>\S+) took (?<ms>\S+)(?: for (?<user>\w+))?/,
      columns: { at: 'date', ms: 'number' },
    },
    other: /^\d\S+ (?<text>.*)/,
  });
  const at = '2024-02-01T10:00:00Z';
  expect(parse(`${at} took 1.250`)).toEqual({ kind: 'took', at: new Date(at), ms: 1.25, user: '' });
  expect(parse(`${at} started`)).toEqual({ kind: 'other', text: 'started' });
  expect(parse('noise')).toEqual({ kind: 'unmatched', line: 'noise' });
});

test('values read back from any line, whatever the flags and the lines before', () => {
  const values = fc.array(fc.record({ n: fc.maxSafeInteger(), text: fc.string({ unit: 'binary' }) }));
  fc.assert(
    fc.property(fc.constantFrom('s', 'gs', 'sy', 'su'), values, (flags, records) => {
      const pattern = new RegExp('^(?<n>-?\\d+) (?<text>.*)$', flags);
      const parse = lineParser({ a: { pattern, columns: { n: 'integer' } } });
      for (const record of records)
        expect(parse(`${record.n} ${record.text}`)).toEqual({ kind: 'a', ...record });
      expect(pattern.lastIndex).toBe(0);
    }),
    { seed: 1 },
  );
});

test('a group of the wrong type is a permanent error that does not repeat the line', () => {
  const parse = lineParser({ a: { pattern: /(?<n>.+)/, columns: { n: 'integer' } } });
  expect(() => parse('secret')).toThrow(
    expect.objectContaining({
      code: 'RIVULET_PERMANENT',
      message: expect.stringMatching(/^The group "n" of "a" (?!.*secret)/),
    }),
  );
});

test.each([
  [/x/, 'patterns must be an object'],
  [{ a: 'x' }, 'patterns.a must be a regular expression'],
  [{ unmatched: /x/ }, 'needs another name'],
  [{ a: /(?<kind>x)/ }, 'has a group called "kind"'],
  [{ a: { pattern: /(?<n>x)/, columns: { m: 'number' } } }, 'has no group (?<m>…). It has: n'],
  [{ a: { pattern: /(?<n>x)/, columns: { n: 'float' } } }, 'patterns.a.columns.n must be one of'],
])('wrong patterns are refused at once (%#)', (patterns, message) => {
  expect(() => lineParser(patterns)).toThrow(message);
});

test('patterns named by numbers are refused, since they would be tried in another order', () => {
  expect(() => lineParser({ 503: /503/, 500: /5\d\d/ })).toThrow(
    'patterns.500 needs a name that is not a number',
  );
});
