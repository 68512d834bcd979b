import { pipeline, Readable } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { CHUNK_SIZE, type Chunks, openChunks } from './chunks.js';

export function gunzipChunks(packed: Chunks): Chunks {
  let unpacked: Chunks | undefined;
  async function* pieces(): AsyncGenerator<Uint8Array | string> {
    for (let chunk = await packed.read(); chunk !== undefined; chunk = await packed.read()) yield chunk;
  }
  return {
    read() {
      // The last stream of a pipeline reports every error.
      unpacked ??= openChunks(
        pipeline(
          Readable.from(pieces(), { highWaterMark: 1 }),
          createGunzip({ chunkSize: CHUNK_SIZE }),
          () => {},
        ),
      );
      return unpacked.read();
    },
    async close() {
      await Promise.all([unpacked?.close(), packed.close()]);
    },
  };
}
