import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Writable } from 'node:stream';
import { forEachParallel } from '@rivulet/core';
import { createDiagnostics, type DiagnosticsOptions } from '@rivulet/diagnostics';
import { virtualClock } from '@rivulet/testing';
import pino from 'pino';
import { beforeEach, expect, onTestFinished, test, vi } from 'vitest';
import { start } from './program.js';

let dir: string;
let path: string;
let warnings: string[];
beforeEach(() => {
  dir = fs.mkdtempSync(join(tmpdir(), 'rivulet-logs-'));
  path = join(dir, 'log');
  warnings = [];
  const spy = vi
    .spyOn(process, 'emitWarning')
    .mockImplementation((warning) => warnings.push(String(warning)));
  return () => {
    spy.mockRestore();
    fs.rmSync(dir, { recursive: true });
  };
});

function open(options: DiagnosticsOptions) {
  const diagnostics = createDiagnostics(options);
  onTestFinished(diagnostics.close);
  return diagnostics;
}
const read = (file = path) => fs.readFileSync(file, 'utf8');
const records = (file = path) =>
  read(file)
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line));
const failure = new Error('boom');
const fail = (count: number, name = 'job') =>
  forEachParallel(Array(count).keys(), () => Promise.reject(failure), { name, errorMode: 'best-effort' });

test('text and JSON tell the story of a run, without its items, keys or control characters', async () => {
  const diagnostics = open({ file: `${path}.txt`, json: path });
  const name = 'a\n\x1b[2J\x9b';
  await forEachParallel(['secret'], (item, { attempt }) => Promise.reject(attempt === 1 ? failure : item), {
    name,
    retry: { retries: 1, baseDelayMs: 0 },
    perKey: { key: (item) => item, circuitBreaker: { failureThreshold: 2 } },
  }).catch(() => {});
  await diagnostics.close();
  expect(records()).toMatchObject([
    { event: 'run.start', run: name, runId: 1 },
    { event: 'item.retry', index: 0, error: { message: 'boom' } },
    { event: 'breaker.change', to: 'open' },
    { event: 'item.error', attempt: 2 },
    { event: 'run.end', level: 'error', status: 'failed' },
    { event: 'totals', failed: 1, retries: 1, ended: { failed: 1 } },
  ]);
  expect(read(`${path}.txt`)).toMatch(/^(\d{4}-\P{Cc}+\n){6}$/u);
  expect(read() + read(`${path}.txt`)).not.toMatch(/secret|\x9b/);
});

test('pino gets fields at the chosen level, and messages can be left out', async () => {
  const json = pino(pino.destination({ dest: path, sync: true }));
  const diagnostics = open({ json, level: 'warn', errorMessages: false });
  await fail(1);
  await diagnostics.close();
  expect(records()).toMatchObject([
    { level: 40, msg: 'rivulet item.error', run: 'job', error: { name: 'Error' } },
    { level: 40, event: 'run.end', failed: 1 },
  ]);
  expect(read()).not.toContain('boom');
});

test('floods of failures and of short runs give few lines and exact totals', async () => {
  const diagnostics = open({ json: path, maxLines: 2, maxRunNames: 1, intervalMs: Infinity });
  await fail(100_000);
  for (let n = 0; n < 5000; n++) await forEachParallel([1], () => {}, { name: `run${n}` });
  await diagnostics.close();
  expect(records().length).toBeLessThan(15);
  expect(records().filter(({ event }) => event === 'totals')).toMatchObject([
    { run: 'job', failed: 100_000 },
    { run: '(other)', completed: 5000 },
  ]);
  expect(records()).toContainEqual(expect.objectContaining({ of: 'item.error', count: 99_998 }));
  expect(diagnostics.stats().suppressed).toBe(99_998 + 4998 + 4998);
});

test('a flood of single calls takes no line from the run that makes them', async () => {
  const diagnostics = open({ json: path, maxLines: 2, intervalMs: Infinity });
  const call = () => forEachParallel([1], () => {}, { name: 'getJson' });
  await forEachParallel([1, 2, 3, 4, 5], call, { name: 'job' });
  await diagnostics.close();
  expect(records()).toContainEqual(expect.objectContaining({ event: 'run.end', run: 'job' }));
  expect(records()).toContainEqual(expect.objectContaining({ run: 'getJson', of: 'run.end', count: 3 }));
});

test('rotation keeps the newest whole lines, in order and within the limits', async () => {
  fs.writeFileSync(path, `${'x'.repeat(990)}\n`);
  const diagnostics = open({ json: { path, maxBytes: 1000, maxFiles: 3 }, maxLines: Infinity });
  await fail(100);
  await diagnostics.close();
  expect(fs.readdirSync(dir)).toEqual(['log', 'log.1', 'log.2']);
  const files = [`${path}.2`, `${path}.1`, path];
  for (const file of files) expect(fs.statSync(file).size).toBeLessThanOrEqual(1000);
  const indexes = files.flatMap((file) => records(file)).flatMap(({ index }) => index ?? []);
  expect(indexes.length).toBeGreaterThan(8);
  expect(indexes).toEqual([...Array(100).keys()].slice(-indexes.length));
});

test.runIf(fs.existsSync('/dev/full'))(
  'a full disk loses lines, which are counted and reported',
  async () => {
    fs.symlinkSync('/dev/full', `${path}.full`);
    const diagnostics = open({ file: { path: `${path}.full`, maxBytes: 1 }, json: path });
    expect(await fail(3)).toMatchObject({ failed: 3 });
    await vi.waitUntil(() => diagnostics.stats().dropped.file === 5, 10_000);
    await diagnostics.close();
    expect(warnings).toEqual([expect.stringMatching(/"file" log is dropping lines: ENOSPC/)]);
    expect(records().at(-1)).toMatchObject({ event: 'dropped', file: 5, json: 0 });
  },
);

test('logging resumes once a missing directory is there', async () => {
  const file = join(path, 'log');
  const diagnostics = open({ json: file });
  await fail(1, 'lost');
  await vi.waitUntil(() => diagnostics.stats().dropped.json === 3, 10_000);
  fs.mkdirSync(path);
  await fail(1, 'kept');
  await diagnostics.close();
  expect(records(file)[0]).toMatchObject({ event: 'run.start', run: 'kept' });
  expect(records(file).at(-1)).toMatchObject({ event: 'dropped', json: 3 });
});

test('outputs that stall get a bounded backlog, and close() does not wait for ever', async () => {
  const clock = virtualClock();
  onTestFinished(clock.close);
  const stream = new Writable({ write() {} });
  const hang = () => new Promise(() => {});
  const diagnostics = open({
    console: stream,
    json: { info: hang, warn: hang, error: hang },
    maxLines: Infinity,
  });
  await clock.run(fail(10_000));
  expect(stream.writableLength).toBeLessThan(300_000);
  expect(diagnostics.stats().dropped.json).toBe(10_002 - 1000);
  await clock.run(diagnostics.close());
  expect(warnings).toHaveLength(2);
});

test('a logger that throws loses its lines and nothing else', async () => {
  const raise = () => {
    throw failure;
  };
  const diagnostics = open({ json: { info: raise, warn: raise, error: raise } });
  expect(await fail(2)).toMatchObject({ failed: 2 });
  expect(diagnostics.stats().dropped.json).toBe(4);
});

test('aggregates give min, max, mean and current, and forget what has left the window', async () => {
  const clock = virtualClock();
  onTestFinished(clock.close);
  const diagnostics = open({ aggregate: { windowMs: 4000, sampleIntervalMs: 1000 } });
  const delays = [500, 500, 500, 1500, 9000];
  const run = forEachParallel(delays, (ms) => new Promise((done) => setTimeout(done, ms)), { name: 'job' });
  await clock.advance(2000);
  expect(diagnostics.aggregates()).toMatchObject([
    {
      name: 'job',
      itemsPerSecond: { min: 1, max: 3, mean: 2, current: 1 },
      active: { min: 1, max: 2, mean: 1.5, current: 1 },
    },
  ]);
  await clock.advance(3000);
  expect(diagnostics.aggregates()).toMatchObject([{ samples: 4, itemsPerSecond: { max: 1, mean: 0.25 } }]);
  await clock.run(run);
  await clock.advance(6000);
  expect(diagnostics.aggregates()).toEqual([]);
  await diagnostics.close();
  expect(clock.pendingTimers).toBe(0);
});

test.each([
  ['by itself', '', 0],
  ['by process.exit()', 'process.exit(3)', 3],
  ['by an uncaught error', 'throw new Error("crash")', 1],
])('the last lines are written once when the process ends %s', async (_how, ending, exitCode) => {
  const { code, stderr } = await start(`
    createDiagnostics({ console: true, json: ${JSON.stringify(path)}, aggregate: true });
    await forEachParallel([1, 2], () => {}); ${ending}`).ended;
  expect(code).toBe(exitCode);
  expect(records().map(({ event }) => event)).toEqual(['run.start', 'run.end', 'totals', 'aggregate']);
  expect(stderr).toMatch(/INFO {2}totals run=forEachParallel started=2 completed=2/);
});

test.each([
  [{ file: '' }, /file must be a file path/],
  [{ file: { path: 'a', maxByte: 1 } }, /Did you mean "file.maxBytes"/],
  [{ json: { info() {} } }, /info, warn and error/],
  [{ file: 'a', json: './a' }, /another path/],
  [{ aggregate: { sampleIntervalMs: 1 } }, /aggregate.sampleIntervalMs must be/],
])('%o is refused', (options, message) => {
  expect(() => createDiagnostics(options as never)).toThrow(message);
});

test.each(['secret', { name: 'secret', message: 'secret' }])(
  'a thrown item is not logged, also where a ParallelError quotes it: %j',
  async (item) => {
    const diagnostics = open({ json: path });
    const inner = () => forEachParallel([item], (each) => Promise.reject(each), { errorMode: 'collect' });
    await expect(forEachParallel([1], inner, { errorMode: 'collect' })).rejects.toThrow('secret');
    await diagnostics.close();
    expect(read()).toContain('ParallelError');
    expect(read()).not.toContain('secret');
  },
);
