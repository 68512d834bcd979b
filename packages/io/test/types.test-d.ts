import { readFilesParallel, transformDirectoryParallel, transformFilesParallel } from '@rivulet/io';
import { expectTypeOf, test } from 'vitest';

test('encoding and stream decide the type of the content', async () => {
  expectTypeOf((await readFilesParallel(['a']))[0]!.content).toEqualTypeOf<Buffer>();
  expectTypeOf((await readFilesParallel(['a'], { encoding: 'utf8' }))[0]!.content).toEqualTypeOf<string>();
  await transformFilesParallel([{ from: 'a', to: 'b', id: 1 }], (text, { id }) => text.repeat(id), {
    encoding: 'utf8',
    onBytes: ({ item }) => item.id,
  });
  await transformDirectoryParallel(
    'a',
    'b',
    (chunks) => {
      expectTypeOf(chunks).toEqualTypeOf<AsyncIterable<Buffer>>();
      return chunks;
    },
    { stream: true },
  );
});
