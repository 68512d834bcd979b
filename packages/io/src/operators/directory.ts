import { forEachParallel, type RunStats, type TaskContext } from '@rivulet/core';
import { aFunction, type Rules } from '@rivulet/core/internal';
import { copyFile } from '../files/copy-file.js';
import { fileTransformer } from '../files/transform-file.js';
import { stoppable } from '../find/stoppable.js';
import {
  aPath,
  filterRules,
  type Job,
  planChanges,
  planJobs,
  transformRules,
  writeRules,
} from '../options.js';
import { copyLink } from '../tree/copy-link.js';
import { Mirror } from '../tree/mirror.js';
import type {
  CopyDirectoryOptions,
  CopyFileResult,
  DirectoryEntry,
  FilePair,
  FileTransform,
  TextEncoding,
  TransformInputOptions,
} from '../types.js';

function runTree(
  name: string,
  { from, to }: FilePair,
  options: CopyDirectoryOptions,
  rules: Rules,
  work: (file: DirectoryEntry, job: Job, context: TaskContext) => Promise<number>,
): Promise<RunStats> {
  aPath(from, 'from');
  aPath(to, 'to');
  const run = planChanges(name, options, { ...rules, ...filterRules });
  // A link in the destination is replaced: writing through it could change files outside the tree.
  const jobFor = planJobs(options, true);
  const mirror = new Mirror(from, to, options);
  return forEachParallel<DirectoryEntry, CopyFileResult>(
    stoppable(options.signal, (signal) => mirror.entries(signal)),
    async (entry, context): Promise<CopyFileResult> => {
      await mirror.prepare(entry);
      if (entry.kind === 'symlink') await copyLink(entry, jobFor(entry, context));
      const bytes = entry.kind === 'file' ? await work(entry, jobFor(entry, context), context) : 0;
      return { from: entry.from, to: entry.to, bytes };
    },
    run,
  );
}

/**
 * Copies what is in `from` into `to`, 16 entries at a time by default, each file atomically. Empty folders are
 * kept, and links are copied as links. A file that exists is an error unless `overwrite` is set.
 *
 * @example
 * ```ts
 * const { completed } = await copyDirectoryParallel('site', 'backup/site', { ignore: 'node_modules' });
 * ```
 */
export async function copyDirectoryParallel(
  from: string,
  to: string,
  options: CopyDirectoryOptions = {},
): Promise<RunStats> {
  return runTree('copyDirectoryParallel', { from, to }, options, writeRules, copyFile);
}

/**
 * Like `copyDirectoryParallel`, but each file passes through `transform`, as in `transformFilesParallel`.
 * With `overwrite`, `to` may be `from`.
 *
 * @example
 * ```ts
 * await transformDirectoryParallel('notes', 'trimmed', (text) => text.trim(), { encoding: 'utf8' });
 * ```
 */
export async function transformDirectoryParallel<
  E extends TextEncoding | undefined = undefined,
  S extends boolean | undefined = false,
>(
  from: string,
  to: string,
  transform: NoInfer<FileTransform<DirectoryEntry, E, S>>,
  options: CopyDirectoryOptions & TransformInputOptions<E, S> = {},
): Promise<RunStats> {
  aFunction(transform, 'transform');
  const work = fileTransformer<DirectoryEntry>(transform, options);
  return runTree('transformDirectoryParallel', { from, to }, options, transformRules, work);
}
