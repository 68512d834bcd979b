import { rmdir } from 'node:fs/promises';
import { resolve } from 'node:path';
import { forEachParallel, type RunOptions, type RunStats, type Source, selectParallel } from '@rivulet/core';
import { checkSource } from '@rivulet/core/internal';
import { lstatIfAny } from '../atomic/target.js';
import { fileError, hasCode, namePath } from '../errors.js';
import { deleteFile } from '../files/delete-file.js';
import { stoppable } from '../find/stoppable.js';
import { aPath, filterRules, planChanges } from '../options.js';
import { walk } from '../tree/walk.js';
import type { DeleteDirectoryOptions, DeleteFileResult } from '../types.js';

/**
 * Deletes files, 16 at a time by default. A link is deleted, not its target. A missing file is no error.
 *
 * @example
 * ```ts
 * await deleteFilesParallel(findFiles('cache/*.tmp'));
 * ```
 */
export async function deleteFilesParallel(
  paths: Source<string>,
  options: RunOptions<string, DeleteFileResult> = {},
): Promise<DeleteFileResult[]> {
  checkSource(paths, 'paths');
  const task = (path: string): Promise<DeleteFileResult> => {
    aPath(path, 'Each path');
    return deleteFile(path);
  };
  return selectParallel(paths, task, planChanges('deleteFilesParallel', options, {}));
}

/**
 * Deletes the files and links of a tree, 16 at a time by default, and then its emptied folders.
 * No link is followed. A missing directory is no error.
 *
 * @example
 * ```ts
 * await deleteDirectoryParallel('build', { ignore: 'cache' });
 * ```
 */
export async function deleteDirectoryParallel(
  path: string,
  options: DeleteDirectoryOptions = {},
): Promise<RunStats> {
  aPath(path, 'path');
  const run = planChanges('deleteDirectoryParallel', options, filterRules);
  const root = resolve(path);
  const folders: string[] = [];
  const unlisted = new Map<string, unknown>();
  async function* files(signal: AbortSignal): AsyncGenerator<string> {
    const stats = await lstatIfAny(root);
    if (stats === undefined) return;
    if (!stats.isDirectory()) throw fileError('ENOTDIR', root, 'a file or link, not a directory');
    if (options.patterns === undefined) folders.push(root);
    for await (const found of walk(root, { ...options, signal })) {
      if (found.failure) unlisted.set(found.path, found.failure);
      if (found.kind === 'directory' && !found.failure) folders.push(found.path);
      else yield found.path;
    }
  }
  const stats = await forEachParallel<string, DeleteFileResult>(
    stoppable(options.signal, files),
    (file): Promise<DeleteFileResult> =>
      unlisted.has(file) ? Promise.reject(unlisted.get(file)) : deleteFile(file),
    run,
  );
  const mayKeepFiles = stats.failed > 0 || options.patterns !== undefined || options.ignore !== undefined;
  for (const folder of folders.reverse()) {
    options.signal?.throwIfAborted();
    await rmdir(folder).catch((error: unknown) => {
      if (hasCode(error, 'ENOENT') || (mayKeepFiles && hasCode(error, 'ENOTEMPTY', 'EEXIST'))) return;
      if (options.errorMode !== 'best-effort') throw namePath(error, folder);
    });
  }
  return stats;
}
