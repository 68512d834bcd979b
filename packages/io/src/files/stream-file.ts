import type { Stats } from 'node:fs';
import { type FileHandle, open } from 'node:fs/promises';
import { type Draft, publish } from '../atomic/draft.js';
import { fill } from '../atomic/write.js';
import { readChunks } from '../content/read-chunks.js';
import { checkContent, writeContent } from '../content/write-content.js';
import { withDescriptors } from '../descriptors.js';
import { naming } from '../errors.js';
import type { Job } from '../options.js';
import type { FileContent, FilePair } from '../types.js';

/** Both or neither: tasks that each held one while waiting for another would deadlock. */
async function openBoth(from: string, draft: Draft, mode: number): Promise<[FileHandle, FileHandle]> {
  const input = await naming(from, open(from, 'r'));
  try {
    return [input, await draft.open(mode)];
  } catch (error) {
    await input.close();
    throw error;
  }
}

/** Passes a file through `convert` into a draft, a chunk at a time. Gives the number of bytes written. */
export function streamFile(
  { from, to }: FilePair,
  source: Stats,
  draft: Draft,
  job: Job,
  convert: (chunks: AsyncIterable<Buffer>) => FileContent | PromiseLike<FileContent>,
): Promise<number> {
  const { signal } = job;
  return publish(draft, signal, async () => {
    const [input, output] = await withDescriptors(() => openBoth(from, draft, source.mode), signal);
    try {
      return await fill(draft, output, signal, async () => {
        const content = await convert(readChunks(input, from, source.size, job));
        checkContent(content, to);
        return writeContent(output, to, content, { signal });
      });
    } finally {
      await input.close();
    }
  });
}
