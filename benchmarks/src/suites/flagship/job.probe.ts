import { join } from 'node:path';
import Sqlite from 'better-sqlite3';

export interface JobProbe {
  /** Without this, Rivulet does the job. */
  glue?: { concurrency: number; rate?: number };
  path: string;
  apiUrl: string;
  /** Holds `enriched.sqlite`, with an empty table. */
  dir: string;
}

export interface JobCost {
  ms: number;
  peakBytes: number;
}

/** Does the job once, as a user's process would. Each side loads only its own packages. */
export async function measure({ glue, path, apiUrl, dir }: JobProbe): Promise<JobCost> {
  const db = new Sqlite(join(dir, 'enriched.sqlite'));
  const letters = join(dir, 'dead-letters.jsonl');
  let job: () => Promise<void>;
  if (glue) {
    const { enrichWithGlue } = await import('./glue.js');
    job = () => enrichWithGlue({ path, apiUrl, db, deadLetters: letters, ...glue });
  } else {
    const { DeadLetters, enrich } = await import('@rivulet/samples/flagship');
    const { sqlite } = await import('@rivulet/sql/sqlite');
    const deadLetters = await DeadLetters.open(letters);
    const checkpoint = { store: join(dir, 'checkpoint'), fingerprint: path };
    job = () => enrich({ input: { path, key: 'id' }, apiUrl, db: sqlite(db), deadLetters, checkpoint });
  }
  const start = performance.now();
  await job();
  const ms = performance.now() - start;
  db.close();
  return { ms, peakBytes: process.resourceUsage().maxRSS * 1024 };
}
