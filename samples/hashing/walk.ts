import { lstatSync, readdirSync } from 'node:fs';
import { pathBytes, type RawPath } from './raw-path.js';
import { reasonFor, type Unreadable } from './unreadable.js';

export interface FileEntry {
  kind: 'file';
  path: RawPath;
  size: number;
  /** The same for all hard links to one file; undefined for a file with one name. */
  inode: string | undefined;
}

export type Entry = FileEntry | Unreadable | { kind: 'directory' | 'link' | 'special'; path: RawPath };

/**
 * Yields everything under `root`, which ends in a slash, with paths relative to it. Symbolic links are not
 * followed, so there are no cycles. The calls are synchronous because the thread pool costs more than they do.
 */
export function* walk(root: RawPath): Generator<Entry> {
  const directories: RawPath[] = [''];
  for (let directory = directories.pop(); directory !== undefined; directory = directories.pop()) {
    let names: RawPath[];
    try {
      names = readdirSync(pathBytes(root + directory), 'latin1');
    } catch (error) {
      yield { kind: 'unreadable', path: directory || './', reason: reasonFor(error) };
      continue;
    }
    for (const name of names) {
      const entry = inspect(root, directory + name);
      if (entry.kind === 'directory') directories.push(`${entry.path}/`);
      yield entry;
    }
  }
}

function inspect(root: RawPath, path: RawPath): Entry {
  try {
    const stats = lstatSync(pathBytes(root + path));
    if (stats.isDirectory()) return { kind: 'directory', path };
    if (!stats.isFile()) return { kind: stats.isSymbolicLink() ? 'link' : 'special', path };
    const inode = stats.nlink > 1 ? `${stats.dev}:${stats.ino}` : undefined;
    return { kind: 'file', path, size: stats.size, inode };
  } catch (error) {
    return { kind: 'unreadable', path, reason: reasonFor(error) };
  }
}
