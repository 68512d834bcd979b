import { setTimeout as delay } from 'node:timers/promises';
import { tracing } from '@rivulet/opentelemetry';
import { pipeline } from '@rivulet/pipeline';
import { expect, test } from 'vitest';
import { ERROR, inSpan, instrumentForTest, range, startSdk } from './fixtures/collector.js';

test.each(['tracing', 'instrument'])(
  'under %s, the stages nest in one span that names the bottleneck',
  async (way) => {
    const sdk = await startSdk();
    if (way === 'instrument') instrumentForTest();
    await inSpan('caller', () =>
      pipeline(range(4), { name: 'job', observers: way === 'tracing' ? [tracing()] : [] })
        .where((n) => n % 2)
        .forEach(() => inSpan('query', () => delay(100)), { name: 'load' }),
    );
    const { tree, named } = await sdk.spans();
    expect(tree).toEqual({
      caller: 1,
      'caller > job': 1,
      'caller > job > job/where': 1,
      'caller > job > job/where > job/where item': 4,
      'caller > job > job/load': 1,
      'caller > job > job/load > job/load item': 2,
      'caller > job > job/load > job/load item > query': 2,
    });
    expect(named('job')[0].attributes).toMatchObject({
      'rivulet.run.status': 'completed',
      'rivulet.bottleneck.stage': 'load',
    });
    expect(named('job/where')[0].attributes).toMatchObject({ 'rivulet.stage.items_out': 2 });
  },
);

test("a failure marks the pipeline's span and its own stage's, and a thrown item stays out of them", async () => {
  const sdk = await startSdk();
  const job = pipeline(Array(5000).fill('secret'), { observers: [tracing({ maxItemSpans: 0 })] })
    .select((item) => item)
    .forEach((item) => Promise.reject(item));
  await expect(job).rejects.toThrow('secret');
  const { spans } = await sdk.spans();
  const failed = spans.filter(({ name, status }) => status.code === ERROR && !name.endsWith('item'));
  expect(failed.map(({ name }) => name).sort()).toEqual(['pipeline', 'pipeline/forEach']);
  expect(sdk.received()).not.toContain('secret');
});
