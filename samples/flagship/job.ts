import { createClient } from '@rivulet/http';
import { type PipelineOptions, pipeline } from '@rivulet/pipeline';
import { bulkUpsert, type Database } from '@rivulet/sql';
import type { DeadLetters } from './dead-letters.js';
import { type Input, readRows } from './input.js';
import { patienceWith, WAITING_BREAKER } from './outages.js';

export interface Job extends Pick<PipelineOptions, 'checkpoint' | 'observers' | 'signal' | 'total'> {
  input: Input;
  apiUrl: string;
  db: Database;
  deadLetters: DeadLetters;
}

/** Reads a CSV, asks an API for each row's score, and upserts the rows by key. */
export async function enrich({ input, apiUrl, db, deadLetters, ...options }: Job): Promise<void> {
  // The stages set the limits and retries, so that the live page shows them.
  const api = createClient({ baseUrl: apiUrl, concurrency: Infinity, retry: 0, timeoutMs: 10_000 });
  const rows = readRows(input, deadLetters.unreadable);
  const upsert = { keyColumns: ['id'], onBadRow: deadLetters.refused, retry: 0 };

  await pipeline(rows, { name: 'flagship', onDeadLetter: deadLetters.failed, ...options })
    .select(
      async (row, { signal }) => {
        const url = `score?id=${encodeURIComponent(row.id)}`;
        const { score } = await api.getJson<{ score: number }>(url, { signal });
        return { ...row, score };
      },
      {
        name: 'enrich',
        // On loopback most of the latency is this process's own work, which 'auto' would take for overload.
        concurrency: { algorithm: 'auto', min: 32, max: 256 },
        retry: { retries: 8, baseDelayMs: 20 },
        circuitBreaker: { ...WAITING_BREAKER, failureThreshold: 10 },
      },
    )
    .batch(1000, { batchTimeoutMs: 250 })
    .forEach(
      (batch, { signal }) => bulkUpsert(db, 'enriched', batch, { ...upsert, signal }),
      // In order, so that a repeated key's last row wins even across a restart. A failure is not the rows' fault.
      { name: 'load', concurrency: 1, errorMode: 'fail-fast', ...patienceWith(db) },
    );
}
