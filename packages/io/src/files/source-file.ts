import type { Stats } from 'node:fs';
import { realpath, stat } from 'node:fs/promises';
import { naming, notAFileError } from '../errors.js';

/** Refuses a pipe or a device, whose opening or reading might never end. */
export async function statSource(path: string): Promise<Stats> {
  const stats = await naming(path, stat(path));
  if (!stats.isFile()) throw notAFileError(path, stats.isDirectory());
  return stats;
}

/** The same for every alias of a file or folder. As bigints, since a number may round an inode. */
export async function identityOf(path: string): Promise<string> {
  const { dev, ino } = await naming(path, stat(path, { bigint: true }));
  // Some network file systems have no inodes.
  return ino === 0n ? naming(path, realpath(path)) : `${dev}:${ino}`;
}

export async function isSameFile(first: string, second: string): Promise<boolean> {
  return (await identityOf(first)) === (await identityOf(second));
}
