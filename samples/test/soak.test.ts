import { execFile } from 'node:child_process';
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { describe, expect, it, onTestFinished } from 'vitest';
import { hasPostgres } from '../../packages/tooling/src/servers/postgres.js';
import { scoreOf } from '../dist/flagship/index.js';
import { audit, cellsOf, schedule, startJob, trends } from '../dist/soak/index.js';

const MAIN = fileURLToPath(new URL('../dist/soak/main.js', import.meta.url));

const soak = (args, signal) =>
  new Promise((resolve) => {
    execFile(process.execPath, [MAIN, ...args], { signal }, (error, stdout, stderr) =>
      resolve({ code: error?.code ?? 0, output: stdout + stderr }),
    );
  });

describe.skipIf(!hasPostgres())('the short soak', () => {
  it('accounts for every row and stays flat through each kind of fault', { timeout: 300_000 }, async ({
    signal,
  }) => {
    const { code, output } = await soak(['--rows', '5000', '--seed', '1'], signal);
    expect(code, output).toBe(0);
    for (const kind of ['kill', 'restart-database', 'cut-database', 'api-down', 'drop-api-connections']) {
      expect(output).toContain(`: ${kind}\n`);
    }
  });
});

it('refuses a wrong flag', async () => {
  expect(await soak(['--rows', 'many'])).toEqual({
    code: 2,
    output: expect.stringContaining('--rows must be'),
  });
});

it('takes its faults from the seed', () => {
  expect(schedule(1, 1e6)).toEqual(schedule(1, 1e6));
  expect(schedule(1, 1e6)).not.toEqual(schedule(2, 1e6));
});

describe('the audit', () => {
  const row = (n) => ({
    id: `r${n}`,
    position: n,
    fields: JSON.stringify(cellsOf(n)),
    score: scoreOf(`r${n}`),
  });
  const letter = (n, error = 'HTTP 422') => `${JSON.stringify({ id: `r${n}`, error })}\n`;

  it('accepts a refused row as a dead letter, even after a torn line', async () => {
    expect(await audit(2, [row(1)], `{"id":"r\n${letter(2)}`)).toEqual({ stored: 1, dead: 1, problems: [] });
  });

  it.each([
    ['a lost row', [row(1)], '', 'lost'],
    ['a repeated row', [row(1), row(2), row(2)], '', 'there twice'],
    ['a row in both places', [row(1), row(2)], letter(2), 'there twice'],
    ['a wrong score', [row(1), { ...row(2), score: -1 }], '', 'wrong'],
    ['wrong cells', [row(1), { ...row(2), fields: row(1).fields }], '', 'wrong'],
    ['a stranger', [row(1), row(2), row(3)], '', 'not in the input'],
    ['a row given up in an outage', [row(1)], letter(2, 'socket hang up'), 'given up'],
  ])('finds %s', async (_, table, letters, problem) => {
    expect((await audit(2, table, letters)).problems).toEqual([expect.stringContaining(`Rows ${problem}`)]);
  });
});

it.each([
  ['heapMiB', 'kept.push(new Array(500_000).fill(0.5))'],
  ['handles', 'for (let n = 0; n < 20; n++) openSync(process.execPath)'],
  ['sockets', "for (let n = 0; n < 60; n++) kept.push(createServer().listen(0, '127.0.0.1').unref())"],
])('finds a process whose %s grow', async (resource, leak) => {
  const dir = await mkdtemp(join(tmpdir(), 'rivulet-leak-'));
  onTestFinished(() => rm(dir, { recursive: true }));
  const program = join(dir, 'leak.mjs');
  await writeFile(
    program,
    `import { openSync } from 'node:fs';
    import { createServer } from 'node:net';
    const kept = [];
    process.on('message', () => { ${leak}; });
    setInterval(() => {}, 1000);
    console.log('ready');`,
  );
  const job = startJob(pathToFileURL(program), []);
  onTestFinished(() => job.kill());
  const samples = [];
  // The probe answers before the program has loaded.
  while (job.outcome === undefined && !job.output.includes('ready')) await job.measure();
  while (samples.length < 9) samples.push(await job.measure());
  expect(trends(samples).filter(({ isFlat }) => !isFlat)).toMatchObject([{ resource }]);
});
