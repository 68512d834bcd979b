import { lineParser } from '@rivulet/formats';
import { expectTypeOf, test } from 'vitest';

test('the kind narrows a record to its groups', () => {
  const record = lineParser({
    a: { pattern: /(?<n>.)(?<at>.)/, columns: { n: Number, at: 'date' } },
    b: /(?<text>.)/,
  })('');
  expectTypeOf(record.kind).toEqualTypeOf<'a' | 'b' | 'unmatched'>();
  if (record.kind === 'a') {
    expectTypeOf(record.n).toEqualTypeOf<number>();
    expectTypeOf(record.at).toEqualTypeOf<Date | null>();
    expectTypeOf(record).not.toHaveProperty('text');
  }
});
