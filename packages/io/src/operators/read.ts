import { type Source, selectParallel, selectParallelStream, type Task } from '@rivulet/core';
import { checkSource } from '@rivulet/core/internal';
import { decode } from '../content/decode.js';
import { readFile } from '../files/read-file.js';
import { aPath, planRun, readRules } from '../options.js';
import type { Decoded, ReadFileResult, ReadFilesOptions, TextEncoding } from '../types.js';

function reader<E extends TextEncoding | undefined>(
  encoding: E | undefined,
): Task<string, ReadFileResult<Decoded<E>>> {
  return async (path, { signal }) => {
    aPath(path, 'Each path');
    return { path, content: decode(await readFile(path, signal), encoding, path) as Decoded<E> };
  };
}

/**
 * Reads whole files, 16 at a time by default, and gives them in input order: bytes, or text with `encoding`.
 *
 * @example
 * ```ts
 * const files = await readFilesParallel(paths, { encoding: 'utf8' });
 * ```
 */
export async function readFilesParallel<E extends TextEncoding | undefined = undefined>(
  paths: Source<string>,
  options: ReadFilesOptions<E> = {},
): Promise<ReadFileResult<Decoded<E>>[]> {
  checkSource(paths, 'paths');
  const run = planRun('readFilesParallel', options, readRules);
  return selectParallel(paths, reader<E>(options.encoding), run);
}

/**
 * Like `readFilesParallel`, but yields files as they are read. Each is held whole, so `bufferSize` defaults to 16.
 *
 * @example
 * ```ts
 * for await (const { path, content } of readFilesParallelStream(paths)) console.log(path, content.length);
 * ```
 */
export function readFilesParallelStream<E extends TextEncoding | undefined = undefined>(
  paths: Source<string>,
  options: ReadFilesOptions<E> = {},
): AsyncIterableIterator<ReadFileResult<Decoded<E>>> {
  checkSource(paths, 'paths');
  const run = planRun('readFilesParallelStream', options, readRules);
  return selectParallelStream(paths, reader<E>(options.encoding), {
    ...run,
    bufferSize: run.bufferSize ?? 16,
  });
}
