import type { FileHandle } from 'node:fs/promises';
import { Readable } from 'node:stream';
import { argumentError, describe, hasMethod, markCallersFault, onAbort } from '@rivulet/core/internal';
import { noteProgress } from '../descriptors.js';
import { naming } from '../errors.js';
import type { Job } from '../options.js';
import type { FileContent } from '../types.js';

const WRITE_BYTES = 1024 * 1024;

type Chunk = string | Uint8Array;

export function isChunk(value: unknown): value is Chunk {
  return typeof value === 'string' || value instanceof Uint8Array;
}

function wrongContent(path: string, value: unknown): Error {
  const allowed = 'a string, a Uint8Array, or a stream or iterable of them';
  return markCallersFault(
    argumentError(TypeError, `The content for '${path}' must be ${allowed}; received ${describe(value)}`),
  );
}

export function checkContent(content: unknown, path: string): void {
  if (isChunk(content) || hasMethod(content, Symbol.asyncIterator) || hasMethod(content, Symbol.iterator))
    return;
  throw wrongContent(path, content);
}

/** An error that comes before the first read is thrown by that read, and must not crash the process. */
export function guardStream(content: unknown): void {
  if (content instanceof Readable) content.on('error', () => {});
}

/** Closes a stream without waiting for a read that is pending. */
export function release(content: unknown): void {
  if (content instanceof Readable) content.destroy();
  else if (content instanceof ReadableStream) content.cancel().catch(() => {});
}

function iterate(content: Exclude<FileContent, Chunk>): Iterator<unknown> | AsyncIterator<unknown> {
  if (content instanceof ReadableStream) {
    // Its own iterator would cancel only after the pending read.
    const reader = content.getReader();
    return {
      next: () => reader.read() as Promise<IteratorResult<unknown>>,
      return: () => reader.cancel().then(() => ({ done: true, value: undefined })),
    };
  }
  return Symbol.asyncIterator in content ? content[Symbol.asyncIterator]() : content[Symbol.iterator]();
}

/** Hands on each chunk in turn. An abort ends it even while the source is stalled. */
async function drain(
  content: Exclude<FileContent, Chunk>,
  signal: AbortSignal,
  take: (chunk: unknown) => Promise<void>,
): Promise<void> {
  const chunks = iterate(content);
  let interrupt: ((reason: unknown) => void) | undefined;
  const unwatch = onAbort(signal, () => interrupt?.(signal.reason));
  try {
    for (;;) {
      signal.throwIfAborted();
      const next = await new Promise<IteratorResult<unknown>>((resolve, reject) => {
        interrupt = reject;
        Promise.resolve(chunks.next()).then(resolve, reject);
      });
      if (next.done) return;
      await take(next.value);
    }
  } catch (error) {
    release(content);
    (async () => chunks.return?.())().catch(() => {});
    throw error;
  } finally {
    unwatch();
  }
}

/** Gives the number of bytes written. */
export async function writeContent(
  handle: FileHandle,
  path: string,
  content: FileContent,
  { signal, onBytes }: Pick<Job, 'signal'> & Partial<Job>,
): Promise<number> {
  let bytes = 0;
  const write = async (chunk: Chunk, isWhole = false): Promise<void> => {
    const data = typeof chunk === 'string' ? Buffer.from(chunk) : chunk;
    for (let offset = 0; offset < data.length; ) {
      signal.throwIfAborted();
      const length = Math.min(WRITE_BYTES, data.length - offset);
      const { bytesWritten } = await naming(path, handle.write(data, offset, length));
      offset += bytesWritten;
      bytes += bytesWritten;
      noteProgress();
      onBytes?.(bytes, isWhole ? data.length : undefined);
    }
  };
  if (isChunk(content)) {
    await write(content, true);
    return bytes;
  }
  // Half of a surrogate pair at the end of a chunk waits for its other half.
  let half = '';
  await drain(content, signal, async (chunk) => {
    if (!isChunk(chunk)) throw wrongContent(path, chunk);
    if (typeof chunk === 'string') {
      const text = half + chunk;
      half = (text.charCodeAt(text.length - 1) & 0xfc00) === 0xd800 ? text.slice(-1) : '';
      return write(half ? text.slice(0, -1) : text);
    }
    await write(half);
    half = '';
    return write(chunk);
  });
  await write(half);
  return bytes;
}
