import type { FileHandle } from 'node:fs/promises';
import { noteProgress } from '../descriptors.js';
import { naming } from '../errors.js';
import type { Job } from '../options.js';

const MIN_CHUNK_BYTES = 4096;
const MAX_CHUNK_BYTES = 256 * 1024;

/** Reads to the end of the file, whatever `size` said: files grow, and those under /proc claim to be empty. */
export async function* readChunks(
  handle: FileHandle,
  path: string,
  size: number,
  job: Job,
): AsyncGenerator<Buffer> {
  for (let bytes = 0; ; ) {
    job.signal.throwIfAborted();
    const wanted = bytes > size ? MAX_CHUNK_BYTES : Math.max(MIN_CHUNK_BYTES, size - bytes);
    const buffer = Buffer.allocUnsafe(Math.min(MAX_CHUNK_BYTES, wanted));
    const { bytesRead } = await naming(path, handle.read(buffer, 0, buffer.length, null));
    noteProgress();
    bytes += bytesRead;
    if (bytesRead > 0 || bytes === 0) job.onBytes(bytes, Math.max(size, bytes));
    if (bytesRead === 0) return;
    yield buffer.subarray(0, bytesRead);
  }
}
