import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { mkdir, rm } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { pipeline } from '@rivulet/pipeline';
import Sqlite from 'better-sqlite3';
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
  /** Lets another process have it. */
  close(): void;
}

/** Finds and locks the job's files, and clears them if it is to start over. */
export async function openWorkDirectory(command: CommandLine, signal: AbortSignal): Promise<WorkDirectory> {
  const source = command.input === undefined ? command.rows : await digestOf(command.input, signal);
  const job = JSON.stringify([
    source,
    command.key,
    command.dialect,
    command.database && addressOf(command.database),
  ]);
  const fingerprint = createHash('sha256').update(job).digest('hex');
  const dir = resolve(command.dir ?? join(ROOT, fingerprint.slice(0, 8)));
  await mkdir(dir, { recursive: true });
  const work: WorkDirectory = {
    checkpoint: { store: join(dir, 'checkpoint'), fingerprint },
    deadLetters: join(dir, 'dead-letters.jsonl'),
    sqlite: join(dir, 'enriched.sqlite'),
    generated: join(dir, `generated-${command.rows}.csv`),
    finished: join(dir, 'finished'),
    close: lock(join(dir, 'running.lock')),
  };

  // A demonstration has nothing to lose, and whoever starts it again wants to see it run.
  const isDemonstration = !command.input && !command.dir && !command.database;
  if (command.fresh || (isDemonstration && existsSync(work.finished))) {
    const sqlite = ['-wal', '-shm', ''].map((suffix) => work.sqlite + suffix);
    await remove([work.finished, work.checkpoint.store, work.deadLetters, ...sqlite]);
    console.log('Starting over.');
  } else if (existsSync(work.checkpoint.store)) {
    // Rejects if the checkpoint is another job's.
    await pipeline([], { checkpoint: work.checkpoint }).forEach(() => {});
    const finished = 'This job has finished before, so only the check is left. Add --fresh to redo it.';
    console.log(existsSync(work.finished) ? finished : 'Resuming from the checkpoint.');
  } else {
    // Without their checkpoint they may be another job's, and would stand in for this one's rows.
    await remove([work.finished, work.deadLetters]);
  }
  return work;
}

/** What tells one database from another. A new password leaves it the same job. */
function addressOf(url: string): unknown[] {
  const { hostname, port, pathname, username, searchParams } = new URL(url);
  const place = [searchParams.get('host') ?? hostname, searchParams.get('port') ?? (port || '5432')];
  return [...place, pathname.slice(1) || username, searchParams.get('options')];
}

/** The checkpoint's own lock does not cover the setting up and the check. SQLite's also dies with its process. */
function lock(path: string): () => void {
  const file = new Sqlite(path, { timeout: 0 });
  try {
    file.pragma('journal_mode = MEMORY');
    file.exec('begin immediate');
  } catch (error) {
    file.close();
    if ((error as { code?: string }).code !== 'SQLITE_BUSY') throw error;
    throw new Error('This job is already running in another process.');
  }
  return () => void file.close();
}

async function remove(paths: string[]): Promise<void> {
  for (const path of paths) await rm(path, { force: true });
}
