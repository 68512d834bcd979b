import { constants as limits } from 'node:buffer';
import { promisify } from 'node:util';
import zlib from 'node:zlib';
import { fieldOf } from '@rivulet/core/internal';
import { ResponseError, type Target } from '../errors.js';
import type { ResponseHead } from './types.js';

const MAX_CODINGS = 5;
const KNOWN: ReadonlySet<string> = new Set(['gzip', 'x-gzip', 'deflate', 'br']);

export function tooLarge(target: Target, maxBytes: number): ResponseError {
  return new ResponseError('RIVULET_BODY_TOO_LARGE', target, `has a body above maxBodyBytes (${maxBytes})`);
}

/** Undoes `Content-Encoding`. Every layer stops at `maxBytes`. As in `fetch`, an unknown coding is left alone. */
export async function decompress(
  body: Buffer,
  head: ResponseHead,
  maxBytes: number,
  isPartial = false,
): Promise<Buffer> {
  const codings = (head.headers['content-encoding'] ?? '')
    .split(',')
    .map((coding) => coding.trim().toLowerCase())
    .filter((coding) => coding !== '' && coding !== 'identity');
  if (body.length === 0 || !codings.every((coding) => KNOWN.has(coding))) return body;
  if (codings.length > MAX_CODINGS) {
    throw new ResponseError('RIVULET_BAD_ENCODING', head, `has more than ${MAX_CODINGS} content codings`);
  }
  const maxOutputLength = Math.max(1, Math.min(maxBytes, limits.MAX_LENGTH));
  let bytes = body;
  try {
    for (const coding of codings.reverse()) {
      const flush = coding === 'br' ? zlib.constants.BROTLI_OPERATION_FLUSH : zlib.constants.Z_SYNC_FLUSH;
      // Each chunk is a trip to the thread pool, so a body that may be large gets large ones.
      const chunkSize = bytes.length < 512 ? 16_384 : 131_072;
      const options = { maxOutputLength, chunkSize, ...(isPartial && { finishFlush: flush }) };
      bytes = await promisify(decoderOf(coding, bytes))(bytes, options);
    }
  } catch (cause) {
    if (fieldOf(cause, 'code') === 'ERR_BUFFER_TOO_LARGE') throw tooLarge(head, maxBytes);
    throw new ResponseError(
      'RIVULET_BAD_ENCODING',
      head,
      `has a body that is not valid ${codings.join(', ')}`,
      {
        cause,
      },
    );
  }
  return bytes;
}

type Decoder = (bytes: Buffer, options: object, done: (error: Error | null, result: Buffer) => void) => void;

function decoderOf(coding: string, bytes: Buffer): Decoder {
  if (coding === 'br') return zlib.brotliDecompress;
  if (coding !== 'deflate') return zlib.gunzip;
  // Some servers leave out the zlib wrapper that the standard asks for.
  const isWrapped = bytes.length > 1 && (bytes[0]! & 0x0f) === 8 && bytes.readUInt16BE(0) % 31 === 0;
  return isWrapped ? zlib.inflate : zlib.inflateRaw;
}
