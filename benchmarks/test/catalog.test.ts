import { expect, test } from 'vitest';
import { selectCases } from '../src/cli/catalog.js';

const ids = ['core/array', 'core/stream', 'http/stream'];

test.each([
  [[], ids],
  [['core'], ['core/array', 'core/stream']],
  [['stream'], ['core/stream', 'http/stream']],
  [
    ['core/array', 'http'],
    ['core/array', 'http/stream'],
  ],
])('the filters %j select %j', (filters, selected) => {
  expect(selectCases(ids, filters)).toEqual(selected);
});

test('a filter that names nothing is refused, with the cases that exist', () => {
  expect(() => selectCases(ids, ['core', 'arr'])).toThrow(/"arr".*core\/array/);
});
