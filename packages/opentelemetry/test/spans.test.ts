import { setTimeout as delay, setImmediate as turn } from 'node:timers/promises';
import { context, propagation } from '@opentelemetry/api';
import {
  batchParallel,
  ConcurrencyLimit,
  forEachParallel,
  selectParallel,
  selectParallelStream,
  settleParallel,
} from '@rivulet/core';
import { tracing } from '@rivulet/opentelemetry';
import { expect, test } from 'vitest';
import { ERROR, inSpan, instrumentForTest, range, startSdk } from './fixtures/collector.js';

const untilAborted = (signal) => delay(60_000, undefined, { signal });
const statuses = (spans) => spans.map((span) => span.attributes['rivulet.item.status']).sort();

test("a run nests under its caller, and a task's spans and W3C headers under its own item", async () => {
  const sdk = await startSdk();
  const task = async (n) => {
    await turn();
    await inSpan('query', (span) => span.setAttribute('n', n));
    const headers = {};
    propagation.inject(context.active(), headers);
    return (await (await fetch(sdk.url, { headers })).json()).traceparent;
  };
  const sent = await inSpan('caller', () =>
    selectParallel(range(6), task, { name: 'job', concurrency: 2, observers: [tracing()] }),
  );
  await selectParallel([1], (n) => n, { name: 'unobserved' });

  const { tree, named } = await sdk.spans();
  expect(tree).toEqual({
    caller: 1,
    'caller > job': 1,
    'caller > job > job item': 6,
    'caller > job > job item > query': 6,
  });
  for (const { attributes, children, traceId, spanId } of named('job item')) {
    expect(children[0].attributes.n).toBe(attributes['rivulet.item.index']);
    expect(sent[attributes['rivulet.item.index']]).toBe(`00-${traceId}-${spanId}-01`);
  }
  expect(named('job')[0].attributes).toMatchObject({
    'rivulet.run.status': 'completed',
    'rivulet.items.completed': 6,
    'rivulet.items.untraced': 0,
  });
});

test('nested runs hang under their item, and runs that share a limit keep to their own spans', async () => {
  const sdk = await startSdk();
  instrumentForTest();
  const concurrency = new ConcurrencyLimit(1);
  const inner = () => batchParallel(range(4), () => turn(), { name: 'in', batchSize: 2 });
  await Promise.all(['a', 'b'].map((name) => forEachParallel(range(2), inner, { name, concurrency })));
  const branch = (n) => ({
    [n]: 1,
    [`${n} > ${n} item`]: 2,
    [`${n} > ${n} item > in`]: 2,
    [`${n} > ${n} item > in > in item`]: 4,
  });
  expect((await sdk.spans()).tree).toEqual({ ...branch('a'), ...branch('b') });
});

test("a stream belongs to its caller, and its reader's spans to the reader", async () => {
  const sdk = await startSdk();
  instrumentForTest();
  const stream = await inSpan('caller', () => selectParallelStream(range(3), () => turn(), { name: 's' }));
  selectParallelStream(range(3), (n) => n, { name: 'never read' });
  await inSpan('reader', async () => {
    for await (const _ of stream) await inSpan('use', () => {});
  });
  expect((await sdk.spans()).tree).toEqual({
    caller: 1,
    'caller > s': 1,
    'caller > s > s item': 3,
    reader: 1,
    'reader > use': 3,
  });
});

test('break ends every span, and is no error', async () => {
  const sdk = await startSdk();
  instrumentForTest();
  const task = (n, { signal }) => (n === 0 ? turn() : untilAborted(signal));
  for await (const _ of selectParallelStream(range(3), task, { name: 's' })) break;
  const { spans, named } = await sdk.spans();
  expect(statuses(named('s item'))).toEqual(['cancelled', 'cancelled', 'completed']);
  expect(named('s')[0].attributes['rivulet.run.status']).toBe('closed');
  expect(spans.filter((span) => span.status.code === ERROR)).toEqual([]);
});

test('abort ends the spans of tasks that obey, tasks that hang and items that wait to retry', async () => {
  const sdk = await startSdk();
  instrumentForTest();
  const controller = new AbortController();
  const tasks = [untilAborted, () => new Promise(() => {}), () => Promise.reject(new Error('again'))];
  const run = forEachParallel(tasks, (task, { signal }) => task(signal), {
    name: 'job',
    signal: controller.signal,
    stopGraceMs: 1,
    retry: { backoff: () => 20_000 },
    onRetry: () => void setImmediate(() => controller.abort(new Error('enough'))),
  });
  await expect(run).rejects.toThrow('enough');
  const { named } = await sdk.spans();
  expect(statuses(named('job item'))).toEqual(['cancelled', 'cancelled', 'cancelled']);
  expect(named('job')[0].attributes).toMatchObject({
    'rivulet.run.status': 'aborted',
    'rivulet.tasks.abandoned': 1,
  });
});

test('attempts share one span, retries are its events, and the final failure sets both statuses', async () => {
  const sdk = await startSdk();
  instrumentForTest();
  const task = () => inSpan('try', () => Promise.reject(new RangeError('no')));
  await expect(
    selectParallel([1], task, { name: 'job', retry: { retries: 2, backoff: () => 1 } }),
  ).rejects.toThrow('no');
  const { tree, named } = await sdk.spans();
  expect(tree).toEqual({ job: 1, 'job > job item': 1, 'job > job item > try': 3 });
  expect(named('job item')[0].events).toMatchObject([
    {
      name: 'rivulet.retry',
      'rivulet.retry.attempt': 1,
      'rivulet.retry.delay_ms': 1,
      'error.type': 'RangeError',
    },
    { name: 'rivulet.retry', 'rivulet.retry.attempt': 2 },
    { name: 'exception', 'exception.type': 'RangeError', 'exception.message': 'no' },
  ]);
  for (const name of ['job', 'job item'])
    expect(named(name)[0].status).toEqual({ code: ERROR, message: 'no' });
});

test("throttles, breaker changes and limit changes are events of the run's span", async () => {
  const sdk = await startSdk();
  instrumentForTest();
  const concurrency = new ConcurrencyLimit(2);
  const task = (n) => {
    if (n === 0) concurrency.limit = 1;
    if (n === 2) throw new Error('down');
  };
  await settleParallel(range(3), task, {
    name: 'job',
    concurrency,
    rateLimit: { tokensPerSecond: 10, burst: 1 },
    circuitBreaker: { failureThreshold: 1 },
  });
  const { events } = (await sdk.spans()).named('job')[0];
  expect(events).toContainEqual({
    name: 'rivulet.limit.change',
    'rivulet.limit.from': 2,
    'rivulet.limit.to': 1,
  });
  expect(events).toContainEqual({
    name: 'rivulet.breaker.change',
    'rivulet.breaker.from': 'closed',
    'rivulet.breaker.to': 'open',
  });
  expect(events).toContainEqual(
    expect.objectContaining({ name: 'rivulet.throttle', 'rivulet.throttle.reason': 'rate-limit' }),
  );
});

test('items, keys and results are never exported, and odd or huge errors are safe', async () => {
  const sdk = await startSdk();
  instrumentForTest();
  const unreadable = new Proxy(
    {},
    {
      get() {
        throw new Error('unreadable');
      },
    },
  );
  const thrown = [['secret'], undefined, unreadable, new Error('x'.repeat(1e6))];
  const task = (item, { index }) => (index < thrown.length ? Promise.reject(thrown[index]) : item);
  await settleParallel(
    range(5).map((n) => `secret ${n}`),
    task,
    {
      name: 'job',
      retry: { retries: 1, backoff: () => 0, isTransient: () => true },
      perKey: { key: (item) => item, circuitBreaker: { failureThreshold: 2 } },
    },
  );
  const { named } = await sdk.spans();
  await sdk.metrics();
  expect(named('job item').filter((span) => span.status.code === ERROR)).toHaveLength(4);
  expect(named('job')[0].events.map((event) => event.name)).toContain('rivulet.breaker.change');
  expect(sdk.received()).not.toContain('secret');
  expect(sdk.received().length).toBeLessThan(50_000);
});

test.each(['secret', { name: 'secret', message: 'secret', stack: 'secret' }])(
  'a thrown item stays out of spans, also where a ParallelError quotes it: %j',
  async (item) => {
    const sdk = await startSdk();
    instrumentForTest();
    const inner = () => forEachParallel([item], (each) => Promise.reject(each), { errorMode: 'collect' });
    await expect(forEachParallel([1], inner, { errorMode: 'collect' })).rejects.toThrow('secret');
    const { spans } = await sdk.spans();
    expect(spans.map((span) => span.status.code)).toEqual([ERROR, ERROR, ERROR, ERROR]);
    expect(sdk.received()).not.toContain('secret');
  },
);

test('a long name or message is cut between characters', async () => {
  const sdk = await startSdk();
  const text = `a${'😀'.repeat(1000)}`;
  await settleParallel([1], () => Promise.reject(new Error(text)), { name: text, observers: [tracing()] });
  const [item] = (await sdk.spans()).named(`${text.slice(0, 199)} item`);
  expect(item.status.message).toBe(text.slice(0, 999));
});

test('a span that waits for export does not hold the rest of a huge message', async () => {
  const sdk = await startSdk();
  const task = () => Promise.reject(new Error(Buffer.alloc(500_000, 'x').toString()));
  gc();
  const before = process.memoryUsage().heapUsed;
  await forEachParallel(range(50), task, { name: 'job', errorMode: 'best-effort', observers: [tracing()] });
  gc();
  expect(process.memoryUsage().heapUsed - before).toBeLessThan(10e6);
  expect((await sdk.spans()).named('job item')).toHaveLength(50);
});
