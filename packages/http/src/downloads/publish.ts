import { chmod, link, lstat, rename } from 'node:fs/promises';
import { fieldOf } from '@rivulet/core/internal';
import { DownloadError } from './download-error.js';
import { ifMissing } from './workspace.js';

const NO_HARD_LINKS: readonly unknown[] = ['EPERM', 'ENOTSUP', 'EOPNOTSUPP', 'ENOSYS', 'EISDIR'];

/** Saves fetching a file that could not be kept. `publish` has the last word. */
export async function checkVacant(path: string, overwrite: boolean): Promise<void> {
  const found = await lstat(path).catch(ifMissing(undefined));
  if (found?.isDirectory()) throw new DownloadError('EISDIR', `${JSON.stringify(path)} is a folder`);
  // Renaming over a device or a pipe would destroy it.
  if (found && !found.isFile() && !found.isSymbolicLink()) {
    throw new DownloadError('EEXIST', `${JSON.stringify(path)} is not a regular file, and is never replaced`);
  }
  if (found && !overwrite) throw alreadyExists(path);
}

/** Gives a whole file its final name in one step. */
export async function publish(from: string, path: string, overwrite: boolean): Promise<void> {
  if (overwrite) {
    const replaced = await lstat(path).catch(ifMissing(undefined));
    // A private file stays private. Some file systems have no modes.
    if (replaced?.isFile()) await chmod(from, replaced.mode & 0o777).catch(() => {});
    return rename(from, path);
  }
  try {
    // Unlike a rename, a link fails if the name is taken.
    await link(from, path);
  } catch (error) {
    const code = fieldOf(error, 'code');
    if (code === 'EEXIST') throw alreadyExists(path);
    if (!NO_HARD_LINKS.includes(code)) throw error;
    await checkVacant(path, false);
    await rename(from, path);
  }
}

function alreadyExists(path: string): DownloadError {
  return new DownloadError('EEXIST', `${JSON.stringify(path)} exists. Pass overwrite: true to replace it`);
}
