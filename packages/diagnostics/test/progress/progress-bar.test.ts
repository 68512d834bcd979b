import { spawnSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { Writable } from 'node:stream';
import { batchParallel, forEachParallel } from '@rivulet/core';
import { progressBar } from '@rivulet/diagnostics';
import { pipeline } from '@rivulet/pipeline';
import { virtualClock } from '@rivulet/testing';
import xterm from '@xterm/headless';
import fc from 'fast-check';
import { expect, onTestFinished, test, vi } from 'vitest';
import { start } from '../logs/program.js';

const wait = (ms: number) => new Promise((resolve) => setTimeout(resolve, ms));
const range = (length: number) => [...Array(length).keys()];

function capture(terminal?: { columns: number; rows?: number }) {
  const writes: string[] = [];
  const stream = new Writable({
    write(chunk, _encoding, done) {
      writes.push(String(chunk));
      done();
    },
  });
  return { writes, stream: Object.assign(stream, terminal && { isTTY: true, ...terminal }) };
}

function useClock() {
  const clock = virtualClock();
  vi.stubEnv('TERM', 'xterm');
  onTestFinished(clock.close);
  return clock;
}

/** What a terminal shows after this output, scrollback included. */
async function screenAfter(output: string, cols: number, rows = 24) {
  const terminal = new xterm.Terminal({ cols, rows, convertEol: true, allowProposedApi: true });
  await new Promise<void>((resolve) => terminal.write(output, resolve));
  const { active } = terminal.buffer;
  return range(active.length)
    .map((row) => active.getLine(row)?.translateToString(true))
    .filter(Boolean);
}

test('off a terminal, plain lines give the count, rate, failures and ETA, and no timer is left', async () => {
  const clock = useClock();
  const { stream, writes } = capture();
  const task = (n: number) => wait(2000).then(() => n === 0 && Promise.reject(new Error('no')));
  const observers = [progressBar({ stream })];
  await clock.run(
    forEachParallel(range(4), task, { name: 'job', concurrency: 1, maxFailures: 9, observers }).catch(
      () => {},
    ),
  );
  expect(writes).toEqual([
    'job  2/4  50%  0.4/s  1 failed  ETA 5s\n',
    'job  4/4  100%  0.5/s  1 failed  failed after 8s\n',
  ]);
  expect(clock.pendingTimers).toBe(0);
});

test('a batch run counts items, and says that its failures are batches', async () => {
  const { stream, writes } = capture();
  await batchParallel(range(30), ([first]) => first === 0 && Promise.reject(new Error('no')), {
    batchSize: 10,
    errorMode: 'best-effort',
    observers: [progressBar({ stream })],
  });
  expect(writes.join('')).toMatch(/ 30\/30 {2}100% .* 1 batch failed /);
});

test('separate bars on one stream, from both builds, share the screen and fit its height', async () => {
  const clock = useClock();
  const { stream, writes } = capture({ columns: 80, rows: 4 });
  const required = createRequire(import.meta.url)('@rivulet/diagnostics').progressBar;
  const runs = range(5).map((n) =>
    forEachParallel([1], () => wait(1000), {
      name: `job${n}`,
      observers: [(n % 2 ? required : progressBar)({ stream })],
    }),
  );
  await clock.advance(500);
  const midway = writes.join('');
  await clock.run(Promise.all(runs));
  await clock.close();
  expect(await screenAfter(midway, 80, 4)).toEqual([
    expect.stringMatching(/^job0 {2}\[-{20}\] {2}0\/1/),
    expect.stringMatching(/^job1 /),
    '3 more running',
  ]);
  expect(await screenAfter(writes.join(''), 80, 4)).toEqual(
    range(5).map((n) => `job${n}  [${'#'.repeat(20)}]  1/1  100%  1/s  completed in 1s`),
  );
});

test('any name at any width is one row, with no control characters', async () => {
  useClock().close();
  const unit = fc.constantFrom('a', '漢', '😀', '\n', '\r', '\x1b[2J', '\x9b', '\x07', '\u202e');
  const property = fc.asyncProperty(
    fc.string({ unit, maxLength: 60, size: 'max' }),
    fc.integer({ min: 2, max: 100 }),
    async (name, columns) => {
      const { stream, writes } = capture({ columns });
      await forEachParallel([1], () => {}, { name: `x${name}`, observers: [progressBar({ stream })] });
      expect(writes.join('')).toMatch(/^[^\p{Cc}\u202e]+\n$/u);
      expect(await screenAfter(writes.join(''), columns)).toHaveLength(1);
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 100 });
});

test('a stream that has stalled is not given a growing backlog', async () => {
  const clock = useClock();
  const stream = new Writable({ write() {} });
  await clock.run(
    forEachParallel([1], () => wait(1000), { observers: [progressBar({ stream, intervalMs: 1 })] }),
  );
  expect(stream.writableLength).toBeLessThan(200);
});

test('a flood of short runs is summed up, also when the process ends first', async () => {
  const { code, stderr } = await start(`observeRuns(progressBar());
    for (let n = 0; n < 1000; n++) await forEachParallel([1], () => {});`).ended;
  expect(code).toBe(0);
  expect(stderr.trimEnd().split('\n').slice(20)).toEqual([
    '980 more ended (runs not completed: 0, items failed: 0)',
  ]);
});

test('a broken pipe does not hurt the bar’s or the log’s process', async () => {
  const { child, ended } = start(`observeRuns(progressBar({ intervalMs: 1 })); createDiagnostics();
    for (const n of [1, 2, 3]) await forEachParallel([1], () => sleep(20));
    console.log('done');`);
  child.stderr.destroy();
  expect(await ended).toMatchObject({ code: 0, stdout: 'done\n' });
});

test('wrong options are refused', () => {
  expect(() => progressBar({ intervalMs: 0 })).toThrow(RangeError);
  expect(() => progressBar({ stream: {} as never })).toThrow(/stream must be a writable/);
});

const hasScript = /util-linux/.test(String(spawnSync('script', ['--version']).stdout));
if (!hasScript) console.warn('No pseudo-terminal to test in: apt-get install bsdutils');

test.runIf(hasScript || process.env.CI)(
  'in a real terminal, bars redraw and never erase what is printed',
  async () => {
    const { code, stdout } = await start(
      `const job = (name) => forEachParallel([1, 2, 3], () => sleep(40),
       { name, concurrency: 1, observers: [progressBar({ intervalMs: 5 })] });
     await Promise.all([job('first'), job('\\x1b[2Jsecond has a long name')]);
     console.log('between');
     await Promise.all([job('third'), job('fourth'), sleep(60).then(() => console.log('mine'))]);`,
      { columns: 50 },
    ).ended;
    expect(code).toBe(0);
    expect(stdout).toContain('ETA');
    const screen = await screenAfter(stdout, 50);
    expect(screen.slice(0, 3)).toEqual([
      expect.stringMatching(/^first {2}3\/3 .*completed in \w+$/),
      expect.stringMatching(/^\\u001b\[2J.*~ {2}3\/3 .*completed in \w+$/),
      'between',
    ]);
    expect(screen.slice(-3)).toEqual([
      'mine',
      expect.stringMatching(/^third {2}3\/3/),
      expect.stringMatching(/^fourth {2}3\/3/),
    ]);
  },
);

test('ended runs are let go, even if the event loop never turns', async () => {
  const stream = new Writable({ write: (_chunk, _encoding, done) => done() });
  const options = { observers: [progressBar({ stream })] };
  const heapAfter = async (runs) => {
    for (let n = 0; n < runs; n++) await forEachParallel([1], async () => {}, options);
    gc();
    return process.memoryUsage().heapUsed;
  };
  const before = await heapAfter(1000);
  expect((await heapAfter(20_000)) - before).toBeLessThan(3e6);
});

test("a pipeline gets one line, which counts the source's finished items and names the bottleneck", async () => {
  const clock = useClock();
  const { stream, writes } = capture();
  const job = pipeline(range(80), { name: 'orders', observers: [progressBar({ stream })] })
    .select((n) => n)
    .batch(10)
    .forEach(() => wait(1100), { name: 'load', concurrency: 1 });
  await clock.run(job);
  expect(writes).toEqual([
    'orders  40/80  50%  8/s  ETA 5s  slowest: load\n',
    'orders  80/80  100%  9.1/s  completed in 9s  slowest: load\n',
  ]);
  expect(clock.pendingTimers).toBe(0);
});

test('a bar that is given to one stage shows that stage', async () => {
  const { stream, writes } = capture();
  await pipeline(range(10))
    .where((n) => n < 3)
    .forEach(() => {}, { observers: [progressBar({ stream })] });
  expect(writes).toEqual([expect.stringMatching(/^pipeline\/forEach {2}3 /)]);
});
