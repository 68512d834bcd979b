import { ok, strictEqual } from 'node:assert';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtemp, readFile, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { createTable, generate, openSqlite, scoreOf } from '@rivulet/samples/flagship';
import { queryParallel } from '@rivulet/sql';
import type { Report, Settings } from '../../case.js';
import { measureInChild } from '../../measure/in-child.js';
import { figure, megabytes } from '../../report/format.js';
import { targetsFor } from '../../report/targets.js';
import type { JobCost, JobProbe } from './job.probe.js';

const PROBE = new URL('./job.probe.js', import.meta.url);
const SAMPLES = new URL('../../../../samples/', import.meta.url);
const RATE = 1_000_000;
const GLUE_CONCURRENCY = 64;

/** Leaves out blank lines and comments. */
async function linesOfCode(file: URL): Promise<number> {
  return (await readFile(file, 'utf8')).split('\n').filter((line) => !/^\s*($|\/\/|\/?\*)/.test(line)).length;
}

async function runChecked(probe: JobProbe, count: number): Promise<JobCost> {
  const store = await openSqlite(join(probe.dir, 'enriched.sqlite'));
  try {
    await createTable(store.db);
    const cost = await measureInChild<JobProbe, JobCost>(PROBE, probe);
    const sql = 'select id, score from enriched';
    const [rows = []] = await queryParallel<{ id: string; score: number }>(store.db, [{ sql }]);
    strictEqual(rows.length, count);
    ok(rows.every(({ id, score }) => score === scoreOf(id)));
    return cost;
  } finally {
    await store.close();
  }
}

export async function measure({ quick }: Settings): Promise<Report> {
  // Bottleneck's few hundred rows a second leave time for no more, and for one round.
  const count = quick ? 50 : 12_000;
  const root = await mkdtemp(join(tmpdir(), 'rivulet-bench-'));
  const program = fileURLToPath(new URL('dist/flagship/api.js', SAMPLES));
  const api = spawn(process.execPath, [program, '--flakiness', '0', '--rate', String(RATE)]);
  try {
    const apiUrl = String(await once(api.stdout, 'data', { signal: AbortSignal.timeout(30_000) })).trim();
    const path = join(root, 'input.csv');
    await generate(path, count);
    const run = async (glue?: JobProbe['glue']): Promise<JobCost> =>
      runChecked({ glue, path, apiUrl, dir: await mkdtemp(join(root, 'run-')) }, count);
    const ours = await run();
    const usual = await run({ concurrency: GLUE_CONCURRENCY, rate: RATE });
    const unlimited = await run({ concurrency: GLUE_CONCURRENCY });

    const linesOf = (name: string): Promise<number> => linesOfCode(new URL(`flagship/${name}.ts`, SAMPLES));
    const job = await linesOf('job');
    const whole =
      job + (await linesOf('input')) + (await linesOf('dead-letters')) + (await linesOf('outages'));
    const glue = await linesOfCode(new URL('../../../src/suites/flagship/glue.ts', import.meta.url));
    const row = (name: string, { ms, peakBytes }: JobCost, lines: string): string[] => [
      name,
      `${figure(ms)} ms`,
      figure((count / ms) * 1000),
      megabytes(peakBytes),
      lines,
    ];
    const columns = ['Contestant', 'Time', 'Rows a second', 'Peak memory (RSS)', 'Lines of code'];
    const rows = [
      row('Rivulet', ours, `${job} (${whole} with the files it imports)`),
      row('the usual glue', usual, String(glue)),
      row('the glue with no rate limit', unlimited, ''),
    ];
    const timings = { Rivulet: { ms: ours.ms, spread: 0 }, 'the usual glue': { ms: usual.ms, spread: 0 } };
    return {
      tables: [{ columns, rows }],
      verdicts: [targetsFor(timings, 'Rivulet').atLeast(3, 'the usual glue')],
    };
  } finally {
    api.kill();
    await rm(root, { recursive: true });
  }
}
