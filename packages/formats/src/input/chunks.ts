import { type FileHandle, open } from 'node:fs/promises';
import type { Readable } from 'node:stream';
import { fileURLToPath } from 'node:url';
import { argumentError, fieldOf, hasMethod, invalid } from '@rivulet/core/internal';
import { noteProgress, withDescriptors } from '@rivulet/io/internal';
import type { Input } from './options.js';

export const CHUNK_SIZE: number = 64 * 1024;

/** An input's raw pieces. Nothing is opened before the first `read`, and `close` does not wait for a silent stream. */
export interface Chunks {
  /** `undefined` at the end. */
  read(): Promise<Uint8Array | string | undefined>;
  /** Takes a file's descriptor before the first `read`. Never rejects. */
  open?(): Promise<void>;
  close(): Promise<void>;
}

export function checkInput(input: unknown): void {
  if (input instanceof URL ? input.protocol !== 'file:' : /^https?:\/\//i.test(pathOf(input) ?? '')) {
    throw argumentError(
      TypeError,
      'input must be a local file or a stream. Fetch a URL, and pass response.body',
    );
  }
  if (typeof input === 'string' && input.includes('\n')) {
    throw argumentError(TypeError, 'input is a path when it is a string. To read text, write [text]');
  }
  const methods = [Symbol.asyncIterator, Symbol.iterator, 'getReader'];
  if (input instanceof URL || (input !== '' && methods.some((method) => hasMethod(input, method)))) return;
  throw invalid('input', 'a path, a file URL, bytes, or a stream or iterable of bytes or text', input);
}

function pathOf(input: unknown): string | undefined {
  if (input instanceof URL) return fileURLToPath(input);
  return typeof input === 'string' ? input : undefined;
}

/** The name for errors: the path, also that of a file stream. */
export function nameOf(input: Input): string | undefined {
  const path = pathOf(input) ?? (hasMethod(input, 'pipe') ? fieldOf(input, 'path') : undefined);
  return typeof path === 'string' ? path : undefined;
}

export function openChunks(input: Input): Chunks {
  const path = pathOf(input);
  if (path !== undefined) return fileChunks(path);
  if (hasMethod(input, 'getReader')) return webChunks(input as ReadableStream<unknown>);
  return iteratedChunks(input instanceof Uint8Array ? [input] : (input as AsyncIterable<unknown>));
}

function ignore(): void {}

function checked({ done, value }: { done?: boolean; value?: unknown }): Uint8Array | string | undefined {
  if (done) return undefined;
  if (typeof value === 'string' || value instanceof Uint8Array) return value;
  throw argumentError(TypeError, `input must yield bytes or text; received a chunk of type ${typeof value}`);
}

function fileChunks(path: string): Chunks {
  let opening: Promise<FileHandle> | undefined;
  let ahead: Promise<Buffer> | undefined;
  let isRegular = false;
  let ready: Promise<FileHandle> | undefined;
  const closed = new AbortController();
  const start = (): Promise<FileHandle> => {
    opening ??= withDescriptors(() => open(path, 'r'), closed.signal);
    ready ??= opening.then(async (handle) => {
      isRegular = (await handle.stat()).isFile();
      return handle;
    });
    return ready;
  };
  const fill = async (): Promise<Buffer> => {
    const handle = await start();
    const { buffer, bytesRead } = await handle.read(Buffer.allocUnsafe(CHUNK_SIZE), 0, CHUNK_SIZE, null);
    noteProgress();
    return buffer.subarray(0, bytesRead);
  };
  return {
    open: () => start().then(ignore, ignore),
    async read() {
      const bytes = await (ahead ?? fill()).catch((error: NodeJS.ErrnoException) => {
        // Node names the path when opening fails, but not when reading does.
        if (error.path === undefined) Object.assign(error, { path, message: `${error.message} '${path}'` });
        throw error;
      });
      if (bytes.length === 0) return undefined;
      // The disk works while the caller parses.
      ahead = isRegular ? fill() : undefined;
      ahead?.catch(ignore);
      return bytes;
    },
    async close() {
      closed.abort();
      const closing = opening?.then((handle) => handle.close()).catch(ignore);
      // A named pipe may never answer.
      if (isRegular) await closing;
    },
  };
}

function webChunks(stream: ReadableStream<unknown>): Chunks {
  let reader: ReadableStreamDefaultReader<unknown> | undefined;
  return {
    async read() {
      reader ??= stream.getReader();
      return checked(await reader.read());
    },
    async close() {
      (reader ?? stream).cancel().catch(ignore);
    },
  };
}

function iteratedChunks(source: Iterable<unknown> | AsyncIterable<unknown>): Chunks {
  const stream = hasMethod(source, 'destroy') && hasMethod(source, 'on') ? (source as Readable) : undefined;
  // A stream that fails before the first read would end the process. Its iterator still reports the error.
  stream?.on('error', ignore);
  let iterator: Iterator<unknown> | AsyncIterator<unknown> | undefined;
  let state: 'idle' | 'reading' | 'ended' = 'idle';
  return {
    async read() {
      iterator ??=
        Symbol.asyncIterator in source ? source[Symbol.asyncIterator]() : source[Symbol.iterator]();
      state = 'reading';
      let result: IteratorResult<unknown> | undefined;
      try {
        result = await iterator.next();
      } finally {
        state = result === undefined || result.done ? 'ended' : 'idle';
      }
      return checked(result);
    },
    async close() {
      if (state === 'ended') return;
      stream?.destroy();
      const closing = (async () => iterator?.return?.())().catch(ignore);
      if (state === 'idle') await closing;
    },
  };
}
