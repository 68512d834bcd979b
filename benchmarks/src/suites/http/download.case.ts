import { execFile, fork } from 'node:child_process';
import { once } from 'node:events';
import { mkdtemp, open, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import type { Download } from '@rivulet/http';
import type { Report, Settings } from '../../case.js';
import { measureInChild } from '../../measure/in-child.js';
import { figure, megabytes, times } from '../../report/format.js';
import type { DownloadCost } from './download.probe.js';
import { checkBody } from './download-body.js';

const PROBE = new URL('./download.probe.js', import.meta.url);
// Resident size moves with the timing of collections. A leak of 2% of the extra bytes would exceed this.
const SAME_MEMORY = 1.1;

interface Row extends DownloadCost {
  curlMs: number;
  flushedMs: number;
}

async function timeCurl(url: string, path: string): Promise<Pick<Row, 'curlMs' | 'flushedMs'>> {
  const start = performance.now();
  await promisify(execFile)('curl', ['--silent', '--fail', '--noproxy', '*', '--output', path, url]);
  const curlMs = performance.now() - start;
  const file = await open(path, 'r+');
  await file.datasync().finally(() => file.close());
  return { curlMs, flushedMs: performance.now() - start };
}

async function measureSize(origin: string, path: string, size: number, rounds: number): Promise<Row> {
  const url = `${origin}/${size}`;
  const checked = async <T>(download: Promise<T>): Promise<T> => {
    const cost = await download;
    await checkBody(path, size);
    await rm(path);
    return cost;
  };
  const rows: Row[] = [];
  for (let round = 0; round < rounds; round++) {
    const ours = await checked(measureInChild<Download, DownloadCost>(PROBE, { url, path }));
    rows.push({ ...ours, ...(await checked(timeCurl(url, path))) });
  }
  const best = (name: keyof Row): number => Math.min(...rows.map((row) => row[name]));
  const peakBytes = Math.max(...rows.map((row) => row.peakBytes));
  return { ms: best('ms'), curlMs: best('curlMs'), flushedMs: best('flushedMs'), peakBytes };
}

export async function measure({ quick }: Settings): Promise<Report> {
  const sizes = quick ? [1, 10] : [100, 1000];
  const folder = await mkdtemp(join(tmpdir(), 'rivulet-download-'));
  const server = fork(new URL('./download-server.js', import.meta.url));
  const results: Row[] = [];
  try {
    const [port] = await once(server, 'message');
    for (const size of sizes) {
      results.push(await measureSize(`http://127.0.0.1:${port}`, join(folder, 'file'), size, quick ? 1 : 2));
    }
  } finally {
    server.kill();
    await rm(folder, { recursive: true, force: true });
  }
  const growth = results[1]!.peakBytes / results[0]!.peakBytes;
  const rows = results.map(({ peakBytes, ms, curlMs, flushedMs }, index) => [
    `${figure(sizes[index]!)} MB`,
    megabytes(peakBytes),
    ...[ms, curlMs, flushedMs].map((time) => `${figure(time)} ms`),
  ]);
  const target = `downloadParallel: the same peak memory for 10x the bytes (at most ${SAME_MEMORY}x)`;
  return {
    tables: [{ columns: ['File', 'Peak memory', 'downloadParallel', 'curl', 'curl, then a flush'], rows }],
    verdicts: [{ target, measured: times(growth), met: growth <= SAME_MEMORY }],
  };
}
