import type { Dirent } from 'node:fs';
import { within } from '../atomic/target.js';
import { listFolder } from '../find/list-folder.js';
import { Selection } from '../find/selection.js';
import type { DirectoryEntry, DirectoryFilterOptions } from '../types.js';

export interface Found {
  path: string;
  /** Undefined for the root. */
  parent: Found | undefined;
  kind: DirectoryEntry['kind'];
  /** Why a folder could not be listed. It fails as an item, so that the error mode decides what follows. */
  failure?: unknown;
}

export interface WalkOptions extends DirectoryFilterOptions {
  signal?: AbortSignal | undefined;
  skips?(path: string, entry: Dirent): boolean | Promise<boolean>;
}

/** Yields what is selected under the absolute `root`, each folder before its contents. Follows no link. */
export async function* walk(
  root: string,
  { patterns, ignore, signal, skips }: WalkOptions,
): AsyncGenerator<Found> {
  const selection = new Selection(patterns, ignore, root, true);
  const folders: Found[] = [{ path: root, parent: undefined, kind: 'directory' }];
  for (let folder = folders.pop(); folder; folder = folders.pop()) {
    let entries: Dirent[] = [];
    try {
      if (!folder.parent || selection.enters(folder.path)) entries = await listFolder(folder.path, signal);
    } catch (error) {
      if (!folder.parent || signal?.aborted) throw error;
      folder.failure = error;
    }
    if (folder.parent && (folder.failure || selection.takes(folder.path))) yield folder;
    const inner: Found[] = [];
    for (const entry of entries) {
      const path = within(folder.path, entry.name);
      const isFolder = entry.isDirectory();
      if (!(selection.takes(path) || (isFolder && selection.enters(path)))) continue;
      const skipped = skips?.(path, entry);
      if (skipped && (await skipped)) continue;
      if (isFolder) inner.push({ path, parent: folder, kind: 'directory' });
      else yield { path, parent: folder, kind: entry.isSymbolicLink() ? 'symlink' : 'file' };
    }
    for (const each of inner.reverse()) folders.push(each);
  }
}
