import { setImmediate as turn } from 'node:timers/promises';
import { AlwaysOffSampler, ParentBasedSampler, SamplingDecision } from '@opentelemetry/sdk-trace-node';
import { ConcurrencyLimit, forEachParallel, settleParallel } from '@rivulet/core';
import { tracing } from '@rivulet/opentelemetry';
import { expect, test } from 'vitest';
import { ERROR, inSpan, instrumentForTest, range, startSdk } from './fixtures/collector.js';

const fail = () => {
  throw new Error('no');
};

test('a million items make 500 spans, and 100 more for late failures', async () => {
  const sdk = await startSdk();
  const task = (n) => n >= 999_000 && fail();
  await forEachParallel(range(1e6), task, { name: 'job', errorMode: 'best-effort', observers: [tracing()] });
  const { tree, named } = await sdk.spans();
  expect(tree).toEqual({ job: 1, 'job > job item': 600 });
  const failed = named('job item').filter((span) => span.status.code === ERROR);
  expect(failed.map((span) => span.attributes['rivulet.item.index'] - 999_000)).toEqual(range(100));
  expect(named('job')[0].attributes).toMatchObject({
    'rivulet.items.failed': 1000,
    'rivulet.items.untraced': 999_400,
  });
});

test("past the cap, a task's spans nest under the run's span", async () => {
  const sdk = await startSdk();
  const task = () => turn().then(() => inSpan('query', () => {}));
  await forEachParallel(range(10), task, {
    name: 'job',
    concurrency: 3,
    observers: [tracing({ maxItemSpans: 2 })],
  });
  expect((await sdk.spans()).tree).toEqual({
    job: 1,
    'job > job item': 2,
    'job > job item > query': 2,
    'job > query': 8,
  });
});

test('nested runs share one allowance, and their failures show after it is spent', async () => {
  const sdk = await startSdk();
  instrumentForTest({ maxItemSpans: 6, maxFailureSpans: 3 });
  const inner = (outer) => settleParallel(range(2), () => outer >= 90 && fail(), { name: 'in' });
  await forEachParallel(range(100), inner, { name: 'out', concurrency: 1 });
  expect((await sdk.spans()).tree).toEqual({
    out: 1,
    'out > out item': 6,
    'out > out item > in': 2,
    'out > out item > in > in item': 4,
    'out > in item': 3,
  });
});

test('a flood of one event is cut short and counted, and leaves room for the others', async () => {
  const sdk = await startSdk();
  const concurrency = new ConcurrencyLimit(1);
  const task = (n, { attempt }) => {
    if (attempt <= 5) fail();
    if (n === 9) concurrency.limit = 2;
  };
  const observers = [tracing({ maxItemSpans: 1, maxSpanEvents: 2 })];
  await forEachParallel(range(10), task, {
    name: 'job',
    concurrency,
    retry: { retries: 5, backoff: () => 0 },
    observers,
  });
  const { named } = await sdk.spans();
  const [run, item] = [named('job')[0], named('job item')[0]];
  expect(run.events.map((event) => event.name)).toEqual([
    'rivulet.retry',
    'rivulet.retry',
    'rivulet.limit.change',
  ]);
  expect(run.attributes['rivulet.events.dropped']).toBe(43);
  expect(item.events).toHaveLength(2);
  expect(item.attributes['rivulet.events.dropped']).toBe(3);
});

test('a run that the sampler drops leaves no spans of its tasks behind as traces of their own', async () => {
  const shouldSample = (_context, _id, name) => ({
    decision: name === 'job' ? SamplingDecision.NOT_RECORD : SamplingDecision.RECORD_AND_SAMPLED,
  });
  const sdk = await startSdk({ sampler: new ParentBasedSampler({ root: { shouldSample } }) });
  await forEachParallel(range(3), () => inSpan('query', () => {}), { name: 'job', observers: [tracing()] });
  await inSpan('other', () => {});
  expect((await sdk.spans()).tree).toEqual({ other: 1 });
});

test('with no SDK or an unsampled parent, nothing is attached to the items', async () => {
  const calls = [];
  const spied = (run) =>
    tracing()({ ...run, on: (event) => calls.push(event), wrap: () => calls.push('wrap') });
  const run = () => forEachParallel(range(3), (n) => n, { observers: [spied] });
  await run();
  await startSdk({ sampler: new AlwaysOffSampler() });
  await inSpan('caller', run);
  expect(calls).toEqual([]);
  await run();
  expect(calls).toEqual(['wrap']);
});
