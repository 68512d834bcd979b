import type { TaskContext } from '@rivulet/core';
import { planDraft } from '../atomic/draft.js';
import { refuseExisting, writeAtomically } from '../atomic/write.js';
import { decode, decodeChunks } from '../content/decode.js';
import { checkContent, guardStream, release, writeContent } from '../content/write-content.js';
import type { Job } from '../options.js';
import type { FileContent, FilePair, TextEncoding, TransformInputOptions } from '../types.js';
import { readFile } from './read-file.js';
import { statSource } from './source-file.js';
import { streamFile } from './stream-file.js';

type AnyTransform<T> = (
  content: never,
  file: T,
  context: TaskContext,
) => FileContent | PromiseLike<FileContent>;

/** Gives the work for one file, which resolves to the number of bytes written. */
export function fileTransformer<T extends FilePair>(
  transform: AnyTransform<T>,
  options: TransformInputOptions<TextEncoding | undefined, boolean | undefined>,
): (file: T, job: Job, context: TaskContext) => Promise<number> {
  return async (file, job, context) => {
    const { from, to } = file;
    const { encoding, stream } = options;
    const { signal } = job;
    const source = await statSource(from);
    await refuseExisting(to, job);
    if (stream) {
      return streamFile(file, source, await planDraft(to, job), job, (chunks) =>
        transform((encoding ? decodeChunks(chunks, encoding, from) : chunks) as never, file, context),
      );
    }
    // No descriptor is held while the transform runs.
    const bytes = await readFile(from, signal);
    job.onBytes(bytes.length, bytes.length);
    const content = await transform(decode(bytes, encoding, from) as never, file, context);
    checkContent(content, to);
    guardStream(content);
    try {
      return await writeAtomically(to, { ...job, mode: source.mode }, (handle) =>
        writeContent(handle, to, content, { signal }),
      );
    } catch (error) {
      release(content);
      throw error;
    }
  };
}
