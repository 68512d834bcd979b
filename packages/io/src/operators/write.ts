import { type Source, selectParallel } from '@rivulet/core';
import { checkSource } from '@rivulet/core/internal';
import { writeFile } from '../files/write-file.js';
import { checkItem, planChanges, planJobs, writeRules } from '../options.js';
import type { FileToWrite, WriteFileResult, WriteFilesOptions } from '../types.js';

/**
 * Writes each file atomically, 16 at a time by default, making missing folders.
 * A file that exists is an error unless `overwrite` is set.
 *
 * @example
 * ```ts
 * await writeFilesParallel([{ path: 'out/hello.txt', content: 'Hello' }], { overwrite: true });
 * ```
 */
export async function writeFilesParallel<T extends FileToWrite>(
  files: Source<T>,
  options: NoInfer<WriteFilesOptions<T>> = {},
): Promise<WriteFileResult[]> {
  checkSource(files, 'files');
  const run = planChanges('writeFilesParallel', options, writeRules);
  const jobFor = planJobs(options);
  return selectParallel(
    files,
    async (file, context): Promise<WriteFileResult> => {
      checkItem(file, '{ path, content }', ['path']);
      return { path: file.path, bytes: await writeFile(file.path, file.content, jobFor(file, context)) };
    },
    run,
  );
}
