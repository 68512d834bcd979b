import type { DuplicateGroup } from './duplicates.js';
import type { Listing } from './listing.js';
import type { Pass } from './passes.js';
import { byteSize, count, duration } from './quantities.js';
import { printablePath } from './raw-path.js';
import type { Unreadable } from './unreadable.js';
import type { FileEntry } from './walk.js';

/** How many entries of a list are shown without `--all`. */
export const SHORT_LIST = 5;

export function reportListing({ files, bytes, links, special }: Listing, elapsedMs: number): string {
  const found = `Found ${count(files.length, 'file')}, ${byteSize(bytes)}, in ${duration(elapsedMs)}`;
  if (links + special === 0) return found;
  return `${found}; skipped ${count(links, 'symbolic link')} and ${count(special, 'special file')}`;
}

export function reportHashing({ digests, elapsedMs }: Pass): string {
  const hashed = digests.filter((digest) => typeof digest === 'string').length;
  return `Hashed ${count(hashed, 'file')} with SHA-256 in ${duration(elapsedMs)}`;
}

export function reportDuplicates(groups: DuplicateGroup[], limit: number): string {
  if (groups.length === 0) return '\nDuplicates: none';
  const files = groups.reduce((sum, group) => sum + group.files.length, 0);
  const spare = groups.reduce((sum, group) => sum + group.spareBytes, 0);
  const describe = (group: DuplicateGroup): string =>
    [
      `${group.files.length} x ${byteSize(group.files[0]!.size)}, ${group.digest}`,
      ...list(group.files, limit, '    ', (file) => printablePath(file.path)),
    ].join('\n');
  return [
    `\nDuplicates: ${count(files, 'file')} in ${count(groups.length, 'group')}, ${byteSize(spare)} in spare copies`,
    ...list(groups, limit, '  ', describe),
  ].join('\n');
}

export function reportUnreadable(unreadable: Unreadable[], limit: number): string {
  return [
    `\nUnreadable: ${unreadable.length || 'none'}`,
    ...list(unreadable, limit, '  ', ({ path, reason }) => `${printablePath(path)}: ${reason}`),
  ].join('\n');
}

export function reportTimes(sequential: Pass, parallel: Pass, threads: number): string {
  const speed = (sequential.elapsedMs / parallel.elapsedMs).toFixed(2);
  return [
    '\nTimed again, now that both ways find the same page cache:',
    `  sequential ${duration(sequential.elapsedMs).padStart(9)}`,
    `  Rivulet    ${duration(parallel.elapsedMs).padStart(9)}  ${speed}x the speed, on ${count(threads, 'thread')}`,
  ].join('\n');
}

export function reportAgreement(differing: FileEntry[], limit: number): string {
  if (differing.length === 0) return 'Every pass gave the same hashes.';
  return [
    `The passes disagree on ${count(differing.length, 'file')}. Did the directory change meanwhile?`,
    ...list(differing, limit, '  ', (file) => printablePath(file.path)),
  ].join('\n');
}

function list<T>(items: T[], limit: number, indent: string, describe: (item: T) => string): string[] {
  const lines = items.slice(0, limit).map(describe);
  if (items.length > limit) lines.push(`... and ${items.length - limit} more (--all lists them)`);
  return lines.map((line) => indent + line);
}
