import { batchParallel, selectParallel, settleParallel } from '@rivulet/core';
import { loadOptions } from '@rivulet/hosting';
import { createQueue } from '@rivulet/queue';
import { expectTypeOf, test } from 'vitest';

test('a set fits operators and queues, and keeps their types', async () => {
  const configuration = await loadOptions({ names: ['a'] });
  const set = configuration.get('a');
  expectTypeOf(await selectParallel([1], (n) => n.toFixed(), set)).toEqualTypeOf<string[]>();
  await settleParallel([1], (n) => n.toFixed(), set);
  await selectParallel([1], (n) => n, configuration.get('a', { key: (n) => n.toFixed() }));
  await batchParallel([1], (batch) => batch[0]?.toFixed(), configuration.getBatch('a', { weigh: (n) => n }));
  expectTypeOf(await createQueue((n: number) => n.toFixed(), set).run(1)).toEqualTypeOf<string>();
  // @ts-expect-error: not one of the names
  configuration.get('b');
});
