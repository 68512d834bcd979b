import { setImmediate as turn } from 'node:timers/promises';
import { ParentBasedSampler, SamplingDecision } from '@opentelemetry/sdk-trace-node';
import { forEachParallel } from '@rivulet/core';
import { tracing } from '@rivulet/opentelemetry';
import { createBatcher, createQueue } from '@rivulet/queue';
import { expect, test } from 'vitest';
import { inSpan, instrumentForTest, range, startSdk } from './fixtures/collector.js';

const query = () => turn().then(() => inSpan('query', () => {}));

test("a job's span is a child of its submitter's and links to the queue's, however long the queue lives", async () => {
  const sdk = await startSdk();
  const queue = createQueue(query, { concurrency: 1, observers: [tracing({ maxItemSpans: 2 })] });
  await Promise.all(range(5).map((n) => inSpan('request', () => queue.run(n))));
  await Promise.all(range(3).map((n) => queue.run(n)));
  await queue.close();
  const { tree, named } = await sdk.spans();
  expect(tree).toEqual({
    queue: 1,
    request: 5,
    'request > queue item': 5,
    'request > queue item > query': 5,
    'queue item': 3,
    'queue item > query': 3,
  });
  for (const request of named('request')) expect(request.children).toHaveLength(1);
  for (const job of named('queue item'))
    expect(job.links).toMatchObject([{ spanId: named('queue')[0].spanId }]);
});

test("one submitter's jobs share the caps, and past them its own span is active", async () => {
  const sdk = await startSdk();
  const task = (n) => query().then(() => n >= 3 && Promise.reject(new Error('no')));
  const queue = createQueue(task, { observers: [tracing({ maxItemSpans: 2, maxFailureSpans: 1 })] });
  await inSpan('request', () => Promise.allSettled(range(6).map((n) => queue.run(n))));
  await queue.close();
  expect((await sdk.spans()).tree).toEqual({
    queue: 1,
    request: 1,
    'request > queue item': 3,
    'request > queue item > query': 2,
    'request > query': 4,
  });
});

test('the runs nested in jobs get a new allowance with each trace', async () => {
  const sdk = await startSdk();
  instrumentForTest({ maxItemSpans: 3 });
  const queue = createQueue(() => forEachParallel(range(9), () => {}, { name: 'in' }));
  for (const n of range(4)) await queue.run(n);
  await queue.close();
  expect((await sdk.spans()).tree).toEqual({
    queue: 1,
    'queue item': 4,
    'queue item > in': 4,
    'queue item > in > in item': 8,
  });
});

test('sampling follows the submitter, even for a queue that is older than the SDK or is itself dropped', async () => {
  const early = createQueue(query, { name: 'early', observers: [tracing()] });
  const shouldSample = (_context, _id, name) => ({
    decision: name === 'kept' ? SamplingDecision.RECORD_AND_SAMPLED : SamplingDecision.NOT_RECORD,
  });
  const sdk = await startSdk({ sampler: new ParentBasedSampler({ root: { shouldSample } }) });
  const queue = createQueue(query, { observers: [tracing()] });
  for (const name of ['kept', 'dropped']) await inSpan(name, () => Promise.all([early.run(1), queue.run(1)]));
  await Promise.all([early.close(), queue.close()]);
  expect((await sdk.spans()).tree).toEqual({
    kept: 1,
    'kept > early item': 1,
    'kept > early item > query': 1,
    'kept > queue item': 1,
    'kept > queue item > query': 1,
  });
});

const batcherOptions = () => ({ name: 'batcher', batchSize: 1, observers: [tracing({ maxItemSpans: 2 })] });
const echo = (items) => query().then(() => items);

test.each(['no span', 'a span that has ended'])(
  'each batch of a batcher made under %s starts a trace, however long it lives',
  async (under) => {
    const sdk = await startSdk();
    const create = () => createBatcher(echo, batcherOptions());
    const batcher = under === 'no span' ? create() : await inSpan('first request', create);
    for (const n of range(5)) await inSpan('request', () => batcher.run(n));
    await batcher.close();
    const { tree, named } = await sdk.spans();
    expect(tree).toMatchObject({ 'batcher item': 5, 'batcher item > query': 5 });
    for (const batch of named('batcher item'))
      expect(batch.links).toMatchObject([{ spanId: named('batcher')[0].spanId }]);
  },
);

test("a batcher that lives within one span keeps to that span's trace and caps", async () => {
  const sdk = await startSdk();
  await inSpan('request', async () => {
    const batcher = createBatcher(echo, batcherOptions());
    for (const n of range(5)) await batcher.run(n);
    await batcher.close();
  });
  expect((await sdk.spans()).tree).toEqual({
    request: 1,
    'request > batcher': 1,
    'request > batcher item': 2,
    'request > batcher item > query': 2,
    'request > query': 3,
  });
});
