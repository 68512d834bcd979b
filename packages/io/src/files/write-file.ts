import { writeAtomically } from '../atomic/write.js';
import { checkContent, guardStream, isChunk, release, writeContent } from '../content/write-content.js';
import { fileError } from '../errors.js';
import type { Job } from '../options.js';
import type { FileContent } from '../types.js';

/** Streams that have been taken, with their failure. Writing what is left of one would give a short file. */
const spent = new WeakMap<object, unknown>();

function isReadOnce(content: FileContent): content is Exclude<FileContent, string> {
  return !isChunk(content) && (Symbol.asyncIterator in content || 'next' in content);
}

export async function writeFile(path: string, content: FileContent, job: Job): Promise<number> {
  checkContent(content, path);
  const write = (): Promise<number> =>
    writeAtomically(path, job, (handle) => writeContent(handle, path, content, job));
  if (!isReadOnce(content)) return write();
  if (spent.has(content)) {
    const error = fileError('EINVAL', path, 'the content is a stream that was already read');
    throw Object.assign(error, { cause: spent.get(content) });
  }
  spent.set(content, undefined);
  guardStream(content);
  try {
    return await write();
  } catch (error) {
    spent.set(content, error);
    release(content);
    throw error;
  }
}
