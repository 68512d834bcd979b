import { availableParallelism } from 'node:os';
import { findDuplicates } from './duplicates.js';
import { HashThreads } from './hash-threads.js';
import { type Listing, listFiles } from './listing.js';
import { hashInParallel, hashSequentially, type Job, largeFilesFirst, type Pass } from './passes.js';
import { ProgressLine } from './progress-line.js';
import { printablePath, rawPath } from './raw-path.js';
import * as report from './report.js';
import type { Unreadable } from './unreadable.js';
import type { FileEntry } from './walk.js';

// Beyond this, a thread costs more to start than it saves.
const MAX_THREADS = 16;

/** Runs the job and prints its report. Resolves to whether every pass gave the same hashes. */
export async function hashDirectory(
  directory: string,
  listLimit: number,
  signal: AbortSignal,
): Promise<boolean> {
  const root = rawPath(`${directory}/`);
  const progress = new ProgressLine(process.stderr);
  const threads = new HashThreads(root, Math.min(availableParallelism(), MAX_THREADS));
  try {
    console.log(printablePath(rawPath(directory)));
    const start = performance.now();
    const listing = await listFiles(root, progress, signal);
    listing.files = largeFilesFirst(listing.files);
    console.log(report.reportListing(listing, performance.now() - start));

    const job: Job = { listing, threads, progress, signal };
    const first = await hashInParallel(job, 'hashing');
    console.log(report.reportHashing(first));
    console.log(report.reportDuplicates(findDuplicates(listing.files, first.digests), listLimit));
    console.log(report.reportUnreadable(allUnreadable(listing, first), listLimit));
    if (listing.files.length === 0) return true;

    // The first pass paid for the disk and for warming up the threads, so it is not one of the two compared.
    const sequential = await hashSequentially(job, 'timing sequential');
    const parallel = await hashInParallel(job, 'timing Rivulet');
    const differing = disagreements(listing.files, [first, sequential, parallel]);
    console.log(report.reportTimes(sequential, parallel, threads.size));
    console.log(report.reportAgreement(differing, listLimit));
    return differing.length === 0;
  } finally {
    progress.clear();
    await threads.close();
  }
}

function allUnreadable({ files, unreadable }: Listing, { digests }: Pass): Unreadable[] {
  const failed = digests.flatMap((digest, i): Unreadable[] =>
    typeof digest === 'string' ? [] : [{ kind: 'unreadable', path: files[i]!.path, reason: digest.reason }],
  );
  return unreadable.concat(failed);
}

function disagreements(files: FileEntry[], passes: Pass[]): FileEntry[] {
  const hashIn = ({ digests }: Pass, i: number): unknown => typeof digests[i] === 'string' && digests[i];
  return files.filter((_, i) => passes.some((pass) => hashIn(pass, i) !== hashIn(passes[0]!, i)));
}
