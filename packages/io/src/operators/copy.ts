import { type Source, selectParallel, type TaskContext } from '@rivulet/core';
import { aFunction, checkSource, type Rules } from '@rivulet/core/internal';
import { copyFile } from '../files/copy-file.js';
import { fileTransformer } from '../files/transform-file.js';
import { checkItem, type Job, planChanges, planJobs, transformRules, writeRules } from '../options.js';
import type {
  CopyFileResult,
  FilePair,
  FileTransform,
  TextEncoding,
  TransformInputOptions,
  WriteFilesOptions,
} from '../types.js';

function runPairs<T extends FilePair>(
  name: string,
  files: Source<T>,
  options: WriteFilesOptions<T, CopyFileResult>,
  rules: Rules,
  work: (file: T, job: Job, context: TaskContext) => Promise<number>,
): Promise<CopyFileResult[]> {
  checkSource(files, 'files');
  const run = planChanges(name, options, rules);
  const jobFor = planJobs(options);
  return selectParallel(
    files,
    async (file, context): Promise<CopyFileResult> => {
      checkItem(file, '{ from, to }', ['from', 'to']);
      return { from: file.from, to: file.to, bytes: await work(file, jobFor(file, context), context) };
    },
    run,
  );
}

/**
 * Copies each file atomically, 16 at a time by default, making missing folders.
 * A file that exists is an error unless `overwrite` is set.
 *
 * @example
 * ```ts
 * await copyFilesParallel(paths.map((from) => ({ from, to: `${from}.bak` })));
 * ```
 */
export async function copyFilesParallel<T extends FilePair>(
  files: Source<T>,
  options: NoInfer<WriteFilesOptions<T, CopyFileResult>> = {},
): Promise<CopyFileResult[]> {
  return runPairs('copyFilesParallel', files, options, writeRules, copyFile);
}

/**
 * Writes what `transform` makes of each file, atomically. It receives the whole file as bytes; text with
 * `encoding`; and chunks with `stream`. With `overwrite`, `to` may be `from`.
 *
 * @example
 * ```ts
 * const files = paths.map((from) => ({ from, to: `${from}.upper` }));
 * await transformFilesParallel(files, (text) => text.toUpperCase(), { encoding: 'utf8' });
 * ```
 */
export async function transformFilesParallel<
  T extends FilePair,
  E extends TextEncoding | undefined = undefined,
  S extends boolean | undefined = false,
>(
  files: Source<T>,
  transform: NoInfer<FileTransform<T, E, S>>,
  options: NoInfer<WriteFilesOptions<T, CopyFileResult>> & TransformInputOptions<E, S> = {},
): Promise<CopyFileResult[]> {
  aFunction(transform, 'transform');
  return runPairs<T>(
    'transformFilesParallel',
    files,
    options,
    transformRules,
    fileTransformer<T>(transform, options),
  );
}
