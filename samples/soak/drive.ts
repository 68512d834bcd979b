import { setTimeout as delay } from 'node:timers/promises';
import { FEWEST_SAMPLES, type Usage } from './flatness.js';
import { startJob } from './job-process.js';
import { schedule } from './schedule.js';
import type { Servers } from './servers.js';
import { furthestRow } from './table.js';

export interface SoakOptions {
  rows: number;
  seed: number;
  log(line: string): void;
}

export interface Drive {
  /** Of the process that lived through the middle of the input. */
  samples: Usage[];
  problems: string[];
}

const FLAGSHIP = new URL('../flagship/main.js', import.meta.url);
const SAMPLE_STEP = 0.02;
const BRIEF_OUTAGE_MS = 2000;
const STALL_MS = 180_000;

/** Runs the job to its end, and strikes with each fault when its turn comes. Only a kill earns a restart. */
export async function drive(
  args: string[],
  servers: Servers,
  { rows, seed, log }: SoakOptions,
): Promise<Drive> {
  const faults = schedule(seed, rows);
  const intervalMs = Math.min(2000, Math.max(250, rows / 200));
  const samples: Usage[] = [];
  const problems: string[] = [];
  const middleProcess = faults.filter(({ kind, at }) => kind === 'kill' && at < 0.5).length;
  let [kills, sampledAt, recoveringAt] = [0, 0, 0];
  let job = startJob(FLAGSHIP, args);
  let [reached, reachedAtStart, movedAt] = [0, 0, performance.now()];
  // A job that hangs cannot answer the probe either.
  const watchdog = setInterval(() => {
    if (performance.now() - movedAt < STALL_MS) return;
    problems.push(`The job stood still for ${STALL_MS / 1000} s at row ${reached}`);
    clearInterval(watchdog);
    void job.kill();
  }, 1000);

  try {
    while (job.outcome === undefined) {
      const row = await furthestRow(servers.databaseUrl);
      if (row > reached) [reached, movedAt] = [row, performance.now()];
      // A process that has stored nothing yet is still warming up.
      const isMeasured = kills === middleProcess && reached > reachedAtStart;
      // Sparingly, since a collection stops the job.
      if (isMeasured && (samples.length < FEWEST_SAMPLES || reached - sampledAt >= rows * SAMPLE_STEP)) {
        const usage = await job.measure();
        if (usage) samples.push(usage);
        sampledAt = reached;
      }
      const fault = faults[0];
      if (!fault || fault.at * rows > reached || reached <= recoveringAt) {
        await delay(intervalMs);
        continue;
      }
      if (job.outcome !== undefined) break;
      faults.shift();
      log(`Row ${reached}: ${fault.kind}`);
      if (fault.kind === 'kill') {
        await job.kill();
        kills++;
        reachedAtStart = await furthestRow(servers.databaseUrl);
        job = startJob(FLAGSHIP, args);
      } else await servers.outages[fault.kind](fault.durationMs);
      // A fault must meet a job at work: not one that is starting, or still waiting out the last.
      const isLong = fault.durationMs > BRIEF_OUTAGE_MS || fault.kind === 'silence-database';
      if (fault.kind === 'kill') recoveringAt = reachedAtStart;
      else if (isLong) recoveringAt = await furthestRow(servers.databaseUrl);
      movedAt = performance.now();
    }
  } finally {
    clearInterval(watchdog);
    await job.kill();
  }
  if (job.outcome !== 0) problems.push(`The job ended with ${job.outcome}:\n${job.output}`);
  else if (faults.length > 0) problems.push(`The job ended before ${faults.length} of the faults`);
  return { samples, problems };
}
