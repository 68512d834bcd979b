import { execFileSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { setImmediate as turn } from 'node:timers/promises';
import * as core from '@rivulet/core';
import { instrument, tracing } from '@rivulet/opentelemetry';
import { expect, test } from 'vitest';
import { instrumentForTest, range, startSdk } from './fixtures/collector.js';

const require = createRequire(import.meta.url);
const job = (options, { forEachParallel } = core) =>
  forEachParallel(range(3), () => turn(), { name: 'job', ...options });

async function expectRuns(sdk, runs) {
  expect((await sdk.spans()).tree).toEqual({ job: runs, 'job > job item': 3 * runs });
  expect(await sdk.metrics()).toMatchObject({
    'rivulet.items.completed job': 3 * runs,
    'rivulet.task.duration job': { count: 3 * runs },
  });
}

test('the SDK may come after instrument(), and the totals include the runs before it', async () => {
  instrumentForTest();
  await job({ name: 'early' });
  const sdk = await startSdk();
  await job();
  await expectRuns(sdk, 1);
  expect((await sdk.metrics())['rivulet.items.completed early']).toBe(3);
});

test('a run during which the SDK arrives is counted when it ends', async () => {
  instrumentForTest();
  const [sdk] = await core.selectParallel([{}], startSdk, { name: 'only' });
  expect((await sdk.metrics())['rivulet.items.completed only']).toBe(1);
});

test('the SDK may come before our import, and the process exits by itself', () => {
  const script = `
    const { NodeTracerProvider, SimpleSpanProcessor, InMemorySpanExporter } = require('@opentelemetry/sdk-trace-node');
    const exporter = new InMemorySpanExporter();
    new NodeTracerProvider({ spanProcessors: [new SimpleSpanProcessor(exporter)] }).register();
    require('@rivulet/opentelemetry').instrument();
    require('@rivulet/core').forEachParallel([1], () => {}, { name: 'job' });
    process.on('exit', () => console.log(exporter.getFinishedSpans().map((span) => span.name).join()));`;
  const output = execFileSync(process.execPath, ['-e', script], {
    cwd: import.meta.dirname,
    encoding: 'utf8',
    timeout: 15_000,
  });
  expect(output).toBe('job item,job\n');
});

test('setting up twice, from ESM and CJS, and with tracing() too, doubles nothing', async () => {
  const sdk = await startSdk();
  const cjs = require('@rivulet/opentelemetry');
  expect(cjs.instrument).not.toBe(instrument);
  await using _ = cjs.instrument();
  instrumentForTest();
  instrumentForTest();
  await job({ observers: [tracing(), cjs.tracing()] });
  await job({}, require('@rivulet/core'));
  await expectRuns(sdk, 2);
});

test("a run's own tracing() sets its limits, over those of instrument()", async () => {
  const sdk = await startSdk();
  instrumentForTest({ maxItemSpans: 0 });
  await job({ observers: [tracing({ maxItemSpans: 2 })] });
  await job({ name: 'plain' });
  expect((await sdk.spans()).tree).toEqual({ job: 1, 'job > job item': 2, plain: 1 });
});

test('it lasts until every call is closed, finishes runs under way, and counts on when reopened', async () => {
  const sdk = await startSdk();
  const [first, second] = [instrumentForTest(), instrumentForTest()];
  first.close();
  first.close();
  const underWay = job();
  second.close();
  await Promise.all([underWay, job()]);
  expect((await sdk.metrics())['rivulet.items.completed job']).toBe(3);
  instrumentForTest();
  await job();
  await expectRuns(sdk, 2);
});

test('wrong options are refused by name', () => {
  expect(() => tracing({ maxItemSpans: -1 })).toThrow('maxItemSpans must be a whole number from 0');
  expect(() => tracing({ maxRunNames: 5 })).toThrow('Unknown option "maxRunNames"');
  expect(() => instrument({ maxRunNames: Infinity })).toThrow('maxRunNames must be a whole number');
  expect(() => instrument({ maxRunName: 5 })).toThrow('Did you mean "maxRunNames"');
  expect(() => instrument(null)).toThrow(TypeError);
});
