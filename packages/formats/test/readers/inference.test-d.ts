import { type RowReader, readJson, readJsonLines, readLines, readYaml } from '@rivulet/formats';
import { expectTypeOf, test } from 'vitest';
import { z } from 'zod';

test("rows have the type of the schema's output", () => {
  const schema = z.object({ id: z.string().transform(Number) });
  expectTypeOf(readJson('a', { schema })).toEqualTypeOf<RowReader<{ id: number }>>();
  expectTypeOf(readJsonLines('a', { schema })).toEqualTypeOf<RowReader<{ id: number }>>();
  expectTypeOf(readYaml('a', { schema })).toEqualTypeOf<RowReader<{ id: number }>>();
  expectTypeOf(readLines('a', { schema: z.coerce.number() })).toEqualTypeOf<RowReader<number>>();
  expectTypeOf(readLines('a')).toEqualTypeOf<RowReader<string>>();
  expectTypeOf(readJson('a')).toEqualTypeOf<RowReader<unknown>>();
});
