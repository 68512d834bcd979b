import { createReadStream } from 'node:fs';
import { appendFile } from 'node:fs/promises';
import { pipeline } from 'node:stream/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Database } from 'better-sqlite3';
import Bottleneck from 'bottleneck';
import { parse } from 'csv-parse';
import { pMapIterable, pMapSkip } from 'p-map';
import pRetry, { AbortError } from 'p-retry';

type Values = [id: string, position: number, fields: string, score: number];

export interface GlueJob {
  path: string;
  apiUrl: string;
  db: Database;
  deadLetters: string;
  concurrency: number;
  rate?: number;
}

/** The flagship's job with the usual packages. It has no checkpoint, breaker or self-tuning. */
export async function enrichWithGlue(job: GlueJob): Promise<void> {
  const { path, apiUrl, db, deadLetters, concurrency, rate } = job;
  // A reservoir, since any `minTime` would cost a timer for each request.
  const limiter = new Bottleneck({
    reservoir: rate,
    reservoirRefreshAmount: rate,
    reservoirRefreshInterval: 1000,
  });

  async function ask(id: string): Promise<number> {
    const url = `${apiUrl}/score?id=${encodeURIComponent(id)}`;
    const response = await fetch(url, { signal: AbortSignal.timeout(10_000) });
    if (response.ok) return ((await response.json()) as { score: number }).score;
    await response.body?.cancel();
    const error = new Error(`The API answered ${response.status}`);
    if (response.status < 500 && response.status !== 429) throw new AbortError(error);
    await sleep(Number(response.headers.get('retry-after')) * 1000);
    throw error;
  }

  async function enrich(fields: { id: string }, index: number): Promise<Values | typeof pMapSkip> {
    try {
      const attempt = (): Promise<number> => (rate ? limiter.schedule(ask, fields.id) : ask(fields.id));
      const score = await pRetry(attempt, { retries: 8, minTimeout: 20, randomize: true });
      return [fields.id, index + 1, JSON.stringify(fields), score];
    } catch (error) {
      await appendFile(deadLetters, `${JSON.stringify({ error: String(error), fields })}\n`);
      return pMapSkip;
    }
  }

  const upsertOf = (count: number) =>
    db.prepare(`insert into enriched values ${Array(count).fill('(?, ?, ?, ?)')} on conflict (id) do update
      set position = excluded.position, fields = excluded.fields, score = excluded.score`);
  const upsertFull = upsertOf(1000);

  async function load(rows: AsyncIterable<{ id: string }>): Promise<void> {
    const batch: Values[] = [];
    for await (const values of pMapIterable(rows, enrich, {
      concurrency,
      backpressure: concurrency + 1024,
    })) {
      if (batch.push(values) === 1000) upsertFull.run(batch.splice(0).flat());
    }
    if (batch.length > 0) upsertOf(batch.length).run(batch.flat());
  }

  try {
    await pipeline(createReadStream(path), parse({ columns: true, bom: true }), load);
  } finally {
    await limiter.disconnect();
  }
}
