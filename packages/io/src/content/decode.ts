import { TextDecoder } from 'node:util';
import { fileError, hasCode, namePath } from '../errors.js';
import type { TextEncoding } from '../types.js';

const LONGEST_MARK = 4;

type Decode = (bytes: Buffer, isLast: boolean) => string;

function markedEncoding(head: Buffer): string | undefined {
  if (head[0] === 0xef && head[1] === 0xbb && head[2] === 0xbf) return 'utf-8';
  if (head[0] === 0xff && head[1] === 0xfe) return 'utf-16le';
  return head[0] === 0xfe && head[1] === 0xff ? 'utf-16be' : undefined;
}

/** Strict, since a transform would write replacement characters over the real ones. */
function decoderFor(head: Buffer, encoding: TextEncoding, path: string): Decode {
  // The little-endian mark starts like UTF-16's, as which the text would pass.
  if (/^(fffe0000|0000feff)/.test(head.toString('hex', 0, LONGEST_MARK)))
    throw fileError('EILSEQ', path, 'UTF-32 text is not supported (leave out encoding, for bytes)');
  const label = markedEncoding(head) ?? (encoding === 'utf16le' ? 'utf-16le' : encoding);
  if (label === 'latin1') return (bytes) => bytes.toString('latin1');
  const decoder = new TextDecoder(label, { fatal: true });
  return (bytes, isLast) => {
    try {
      return decoder.decode(bytes, { stream: !isLast });
    } catch (error) {
      if (!hasCode(error, 'ERR_ENCODING_INVALID_ENCODED_DATA')) throw namePath(error, path);
      throw fileError(
        'EILSEQ',
        path,
        `not ${decoder.encoding} text (change encoding, or leave it out for bytes)`,
      );
    }
  };
}

export function decode(bytes: Buffer, encoding: TextEncoding | undefined, path: string): string | Buffer {
  return encoding === undefined ? bytes : decoderFor(bytes, encoding, path)(bytes, true);
}

export async function* decodeChunks(
  chunks: AsyncIterable<Buffer>,
  encoding: TextEncoding,
  path: string,
): AsyncGenerator<string> {
  let held: Buffer = Buffer.alloc(0);
  let next: Decode | undefined;
  for await (const chunk of chunks) {
    held = held.length === 0 ? chunk : Buffer.concat([held, chunk]);
    if (next === undefined && held.length < LONGEST_MARK) continue;
    next ??= decoderFor(held, encoding, path);
    const text = next(held, false);
    held = Buffer.alloc(0);
    if (text) yield text;
  }
  const rest = (next ?? decoderFor(held, encoding, path))(held, true);
  if (rest) yield rest;
}
