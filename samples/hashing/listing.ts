import { forEachParallel } from '@rivulet/core';
import type { ProgressLine } from './progress-line.js';
import { count } from './quantities.js';
import type { RawPath } from './raw-path.js';
import type { Unreadable } from './unreadable.js';
import { type Entry, type FileEntry, walk } from './walk.js';

export interface Listing {
  files: FileEntry[];
  bytes: number;
  links: number;
  special: number;
  unreadable: Unreadable[];
}

/** Core drives the synchronous walk, so that progress and Ctrl-C get their turn in a large tree. */
export async function listFiles(
  root: RawPath,
  progress: ProgressLine,
  signal: AbortSignal,
): Promise<Listing> {
  const listing: Listing = { files: [], bytes: 0, links: 0, special: 0, unreadable: [] };
  await forEachParallel(walk(root), (entry) => record(listing, entry), {
    signal,
    progressIntervalMs: progress.intervalMs,
    onProgress: () => progress.show(`listing: ${count(listing.files.length, 'file')}`),
  });
  progress.clear();
  return listing;
}

function record(listing: Listing, entry: Entry): void {
  if (entry.kind === 'file') {
    listing.files.push(entry);
    listing.bytes += entry.size;
  } else if (entry.kind === 'unreadable') listing.unreadable.push(entry);
  else if (entry.kind === 'link') listing.links++;
  else if (entry.kind === 'special') listing.special++;
}
