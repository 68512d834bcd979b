import { batchParallel } from '@rivulet/core';
import type { Digest } from './hash-file.js';
import type { HashThreads } from './hash-threads.js';
import type { Listing } from './listing.js';
import type { ProgressLine } from './progress-line.js';
import { byteSize, count, duration } from './quantities.js';
import type { FileEntry } from './walk.js';

export interface Job {
  listing: Listing;
  threads: HashThreads;
  progress: ProgressLine;
  signal: AbortSignal;
}

/** One hashing of every file. `digests` is in the order of the listing. */
export interface Pass {
  digests: Digest[];
  elapsedMs: number;
}

// Enough work to hide the cost of a message, and little enough to keep the threads evenly loaded.
const BATCH_FILES = 512;
const BATCH_BYTES = 8_000_000;

export async function hashInParallel(job: Job, label: string): Promise<Pass> {
  const { listing, threads, progress, signal } = job;
  const show = progressOf(job, label);
  const start = performance.now();
  const batches = await batchParallel(
    listing.files,
    (files, context) => threads.hash(files, context.signal),
    {
      concurrency: threads.size,
      batchSize: BATCH_FILES,
      maxBatchWeight: BATCH_BYTES,
      weigh: (file) => file.size,
      signal,
      progressIntervalMs: progress.intervalMs,
      onProgress: (stats) => show(stats.itemsCompleted ?? 0, stats.elapsedMs),
    },
  );
  const elapsedMs = performance.now() - start;
  progress.clear();
  return { digests: batches.flat(), elapsedMs };
}

/** The baseline: the same function over the same files, one after another on one thread, without core. */
export async function hashSequentially(job: Job, label: string): Promise<Pass> {
  const { listing, threads, progress, signal } = job;
  const show = progressOf(job, label);
  const digests: Digest[] = [];
  const start = performance.now();
  const timer = setInterval(() => show(digests.length, performance.now() - start), progress.intervalMs);
  try {
    while (digests.length < listing.files.length) {
      const files = listing.files.slice(digests.length, digests.length + BATCH_FILES);
      digests.push(...(await threads.hash(files, signal)));
    }
    return { digests, elapsedMs: performance.now() - start };
  } finally {
    clearInterval(timer);
    progress.clear();
  }
}

/** A large file that started last would leave the other threads idle. The rest keep their order on disk. */
export function largeFilesFirst(files: FileEntry[]): FileEntry[] {
  const large = files.filter((file) => file.size > BATCH_BYTES).sort((a, b) => b.size - a.size);
  return large.concat(files.filter((file) => file.size <= BATCH_BYTES));
}

function progressOf(job: Job, label: string): (files: number, elapsedMs: number) => void {
  const { listing, threads, progress } = job;
  const bytesBefore = threads.bytesRead;
  return (done, elapsedMs) => {
    const files = `${done.toLocaleString('en-US')} of ${count(listing.files.length, 'file')}`;
    const bytes = `${byteSize(threads.bytesRead - bytesBefore)} of ${byteSize(listing.bytes)}`;
    progress.show(`${label}: ${files}, ${bytes}, ${duration(elapsedMs)}`);
  };
}
