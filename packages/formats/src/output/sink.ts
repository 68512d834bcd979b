import type { FileHandle } from 'node:fs/promises';
import { finished } from 'node:stream/promises';
import { createGzip } from 'node:zlib';
import { noteProgress } from '@rivulet/io/internal';

/** Resolves once the bytes are taken, which is the backpressure. */
export type Sink = (bytes: Uint8Array) => Promise<void>;

/** Writes everything to a sink. */
export type Producer = (sink: Sink) => Promise<void>;

export function fileSink(handle: FileHandle): Sink {
  return async (bytes) => {
    for (let done = 0; done < bytes.length; ) done += (await handle.write(bytes, done)).bytesWritten;
    noteProgress();
  };
}

export function isGzip(path: string): boolean {
  return /\.gz(ip)?$/i.test(path);
}

export function gzipped(produce: Producer): Producer {
  return async (sink) => {
    const gzip = createGzip();
    const ready: Buffer[] = [];
    gzip.on('data', (bytes: Buffer) => ready.push(bytes));
    const ended = finished(gzip);
    ended.catch(() => {});
    const passOn = async (): Promise<void> => {
      if (ready.length > 0) await sink(Buffer.concat(ready.splice(0)));
    };
    try {
      await produce(async (bytes) => {
        await new Promise<void>((resolve, reject) =>
          gzip.write(bytes, (error) => (error ? reject(error) : resolve())),
        );
        await passOn();
      });
      gzip.end();
      await ended;
      await passOn();
    } finally {
      gzip.destroy();
    }
  };
}
