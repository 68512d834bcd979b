import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { mkdir, rm } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { CheckpointError, pipeline } from '@rivulet/pipeline';
import type { CommandLine } from './command-line.js';
import { digestOf } from './input.js';

const ROOT = fileURLToPath(new URL('../../../.flagship', import.meta.url));

export interface WorkDirectory {
  checkpoint: { store: string; fingerprint: string };
  deadLetters: string;
  sqlite: string;
  generated: string;
  /** An empty file, there once the final check has passed. */
  finished: string;
}

/** Finds the job's files, and clears them if it is to start over. */
export async function openWorkDirectory(command: CommandLine, signal: AbortSignal): Promise<WorkDirectory> {
  const source = command.input === undefined ? command.rows : await digestOf(command.input, signal);
  const database = command.database && new URL(command.database);
  const job = JSON.stringify([source, command.key, database && database.hostname + database.pathname]);
  const fingerprint = createHash('sha256').update(job).digest('hex');
  const dir = resolve(command.dir ?? join(ROOT, fingerprint.slice(0, 8)));
  await mkdir(dir, { recursive: true });
  const work: WorkDirectory = {
    checkpoint: { store: join(dir, 'checkpoint'), fingerprint },
    deadLetters: join(dir, 'dead-letters.jsonl'),
    sqlite: join(dir, 'enriched.sqlite'),
    generated: join(dir, `generated-${command.rows}.csv`),
    finished: join(dir, 'finished'),
  };

  // A demonstration has nothing to lose, and whoever starts it again wants to see it run.
  const isDemonstration = !command.input && !command.dir && !command.database;
  if (command.fresh || (isDemonstration && existsSync(work.finished))) {
    await clear(work);
    console.log('Starting over.');
  } else if (existsSync(work.checkpoint.store)) {
    await tryCheckpoint(work);
    const finished = 'This job has finished before, so only the check is left. Add --fresh to redo it.';
    console.log(existsSync(work.finished) ? finished : 'Resuming from the checkpoint.');
  }
  return work;
}

/** Rejects if another process has the checkpoint, or it is another job's. */
async function tryCheckpoint({ checkpoint }: WorkDirectory): Promise<void> {
  await pipeline([], { checkpoint }).forEach(() => {});
}

async function clear(work: WorkDirectory): Promise<void> {
  await tryCheckpoint(work).catch((error: unknown) => {
    if (!(error instanceof CheckpointError) || error.code === 'RIVULET_CHECKPOINT_LOCKED') throw error;
  });
  const sqlite = ['-wal', '-shm', ''].map((suffix) => work.sqlite + suffix);
  for (const path of [work.finished, work.checkpoint.store, work.deadLetters, ...sqlite]) {
    await rm(path, { force: true });
  }
}
