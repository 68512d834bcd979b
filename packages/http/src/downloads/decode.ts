import { pipeline, Readable, type Transform } from 'node:stream';
import zlib from 'node:zlib';
import { fieldOf } from '@rivulet/core/internal';
import { ResponseError, redactUrl } from '../errors.js';
import type { ResponseHead } from '../transport/types.js';
import { DownloadError } from './download-error.js';

type Read = () => Promise<Buffer[] | undefined>;

const MAX_CODINGS = 5;
const SUPPORTED: readonly string[] = ['gzip', 'x-gzip', 'deflate', 'br'];
/** Any other value is no coding at all, but a slip such as "utf-8". */
const UNSUPPORTED: readonly string[] = ['zstd', 'compress', 'x-compress', 'dcb', 'dcz', 'aes128gcm'];

/** Undoes `Content-Encoding` as the body arrives. A coded body that stops short is an error. */
export function decode(head: ResponseHead, readRaw: Read): { read: Read; close(): void } {
  const codings = (head.headers['content-encoding'] ?? '')
    .split(',')
    .map((coding) => coding.trim().toLowerCase())
    .filter((coding) => SUPPORTED.includes(coding) || UNSUPPORTED.includes(coding));
  if (codings.length === 0) return { read: readRaw, close: () => {} };
  if (codings.length > MAX_CODINGS || codings.some((coding) => UNSUPPORTED.includes(coding))) {
    throw new ResponseError('RIVULET_BAD_ENCODING', head, 'has a content coding that cannot be decoded');
  }
  const body = codings.reduceRight((coded, coding) => decodeLayer(coded, coding, head), chunksOf(readRaw));
  return {
    async read() {
      const { done, value } = await body.next();
      return done ? undefined : [value];
    },
    close: () => void body.return().catch(() => {}),
  };
}

type Chunks = AsyncGenerator<Buffer, void>;

async function* chunksOf(read: Read): Chunks {
  for (let chunks = await read(); chunks !== undefined; chunks = await read()) yield* chunks;
}

async function* decodeLayer(coded: Chunks, coding: string, head: ResponseHead): Chunks {
  const first = await coded.next();
  if (first.done) return;
  const source = Readable.from(coded, { objectMode: false });
  source.unshift(first.value);
  try {
    yield* pipeline(source, decoderOf(coding, first.value), () => {});
  } catch (cause) {
    const code = String(fieldOf(cause, 'code'));
    if (code === 'Z_BUF_ERROR')
      throw new DownloadError(
        'RIVULET_DOWNLOAD_LENGTH',
        `${redactUrl(head.url)} sent only a part of its ${coding} body`,
      );
    if (!/^(Z_|ERR__)/.test(code)) throw cause;
    throw new ResponseError('RIVULET_BAD_ENCODING', head, `has a body that is not valid ${coding}`, {
      cause,
    });
  }
}

function decoderOf(coding: string, start: Buffer): Transform {
  const options = { chunkSize: 128 * 1024 };
  if (coding === 'br') return zlib.createBrotliDecompress(options);
  if (coding !== 'deflate') return zlib.createGunzip(options);
  // Some servers leave out the zlib wrapper that the standard asks for.
  return (start[0]! & 0x0f) === 8 ? zlib.createInflate(options) : zlib.createInflateRaw(options);
}
