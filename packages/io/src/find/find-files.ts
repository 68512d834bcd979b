import { stat } from 'node:fs/promises';
import { resolve } from 'node:path';
import { aBoolean, aSignal, checkOptions, type Rules } from '@rivulet/core/internal';
import { isDraftName } from '../atomic/draft.js';
import { within } from '../atomic/target.js';
import { fileError, hasCode, namePath, naming } from '../errors.js';
import { identityOf } from '../files/source-file.js';
import { aPath, someGlobs } from '../options.js';
import type { FindFilesOptions } from '../types.js';
import { listFolder } from './list-folder.js';
import { Selection } from './selection.js';
import { stoppable } from './stoppable.js';

const findRules: Rules<FindFilesOptions> = {
  cwd: aPath,
  ignore: someGlobs,
  dot: aBoolean,
  followSymlinks: aBoolean,
  signal: aSignal,
};

/**
 * Yields the absolute path of each file that matches, reading folders only as they are needed.
 * Links are followed, and each real directory is visited once. Wildcards skip dot files unless `dot` is set.
 *
 * @example
 * ```ts
 * for await (const path of findFiles('logs/**', { ignore: 'logs/old' })) console.log(path);
 * ```
 */
export function findFiles(
  patterns: string | readonly string[],
  options: FindFilesOptions = {},
): AsyncIterable<string> {
  someGlobs(patterns, 'patterns');
  checkOptions(options, findRules);
  const cwd = resolve(options.cwd ?? '.');
  const selection = new Selection(patterns, options.ignore, cwd, options.dot ?? false);
  return {
    [Symbol.asyncIterator]: () =>
      stoppable(options.signal, (signal) => search(cwd, selection, { ...options, signal })),
  };
}

/** What has vanished, or a link that leads nowhere, holds no match. A name that is not UTF-8 only seems to have vanished. */
function ifPresent<R>(path: string, call: Promise<R>): Promise<R | undefined> {
  return call.catch((error: unknown) => {
    if (hasCode(error, 'ENOENT', 'ENOTDIR', 'ELOOP') && !path.includes('\ufffd')) return undefined;
    throw namePath(error, path);
  });
}

async function* search(
  cwd: string,
  selection: Selection,
  { followSymlinks = true, signal }: FindFilesOptions,
): AsyncGenerator<string> {
  if (!(await naming(cwd, stat(cwd))).isDirectory()) throw fileError('ENOTDIR', cwd, 'not a directory');
  const visited = new Set<string>();
  const folders = selection.roots();
  // Links wait until last, so that a folder is found under its own name if it can be.
  const links: string[] = [];
  for (let followed = 0; folders.length > 0 || followed < links.length; ) {
    signal?.throwIfAborted();
    const folder = folders.pop() ?? links[followed++]!;
    const identity = await ifPresent(folder, identityOf(folder));
    if (identity === undefined || visited.has(identity)) continue;
    visited.add(identity);
    const inner: string[] = [];
    for (const entry of (await ifPresent(folder, listFolder(folder, signal))) ?? []) {
      signal?.throwIfAborted();
      const path = within(folder, entry.name);
      const isLink = entry.isSymbolicLink();
      if (isLink && !(followSymlinks && (selection.takes(path) || selection.enters(path)))) continue;
      const kind = isLink ? await ifPresent(path, stat(path)) : entry;
      if (kind?.isDirectory() && selection.enters(path)) (isLink ? links : inner).push(path);
      else if (kind?.isFile() && selection.takes(path) && !isDraftName(entry.name)) yield path;
    }
    for (const path of inner.reverse()) folders.push(path);
  }
}
