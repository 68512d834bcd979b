import type { Stats } from 'node:fs';
import { lstat, readlink } from 'node:fs/promises';
import { dirname, isAbsolute, sep } from 'node:path';
import { fileError, hasCode, namePath, naming, notAFileError } from '../errors.js';

const MAX_LINKS = 40;

export interface Target {
  path: string;
  /** The file that is there now. */
  replaced: Stats | undefined;
}

/** Not `path.join`, which would fold a `..` that follows a symbolic link. */
export function within(folder: string, name: string): string {
  return folder.endsWith(sep) ? folder + name : folder + sep + name;
}

export function lstatIfAny(path: string): Promise<Stats | undefined> {
  return lstat(path).catch((error: unknown) => {
    if (hasCode(error, 'ENOENT')) return undefined;
    throw namePath(error, path);
  });
}

/** What overwriting `path` replaces. Links are followed one by one, since the last may dangle. */
export async function findTarget(path: string, replacesLink: boolean): Promise<Target> {
  let current = path;
  for (let links = 0; links <= MAX_LINKS; links++) {
    const stats = await lstatIfAny(current);
    if (stats === undefined || stats.isFile()) return { path: current, replaced: stats };
    // Renaming over a device or a pipe would destroy it.
    if (!stats.isSymbolicLink()) throw notAFileError(path, stats.isDirectory());
    if (replacesLink) return { path, replaced: undefined };
    const next = await naming(path, readlink(current));
    current = isAbsolute(next) ? next : within(dirname(current), next);
  }
  throw fileError('ELOOP', path, 'too many symbolic links');
}
