import { isUtf8 } from 'node:buffer';
import { open } from 'node:fs/promises';
import { pipeline } from 'node:stream/promises';
import { createGunzip } from 'node:zlib';
import { fieldOf } from '@rivulet/core/internal';
import { withDescriptors } from '@rivulet/io/internal';
import { decode, isUnicode, isWide, MARK } from './encoder.js';
import { isGzip } from './sink.js';
import { Refusal } from './unwritable-error.js';

/** What an append must know of the file that it adds to. */
export interface Existing {
  encoding: string;
  lineEnding: string | undefined;
  /** The start of the text, without its mark. */
  head: string;
  tail: string;
  /** The head is all of it. */
  isWhole: boolean;
}

export interface Ends {
  head: Buffer;
  tail: Buffer;
  size: number;
}

const SAMPLE_BYTES = 256 * 1024;

/** Gives nothing if there is no such file. */
export async function readEnds(path: string, signal: AbortSignal): Promise<Ends | undefined> {
  const handle = await withDescriptors(() => open(path), signal).catch((error: unknown) => {
    if (fieldOf(error, 'code') !== 'ENOENT') throw error;
  });
  if (!handle) return undefined;
  try {
    const stats = await handle.stat();
    if (!stats.isFile()) throw new Refusal('it is not a regular file');
    if (!isGzip(path) || stats.size === 0) {
      const length = Math.min(stats.size, SAMPLE_BYTES);
      const readAt = async (position: number): Promise<Buffer> =>
        (await handle.read(Buffer.alloc(length), 0, length, position)).buffer;
      const head = await readAt(0);
      return { head, tail: length < stats.size ? await readAt(stats.size - length) : head, size: stats.size };
    }
    const ends: Ends = { head: Buffer.alloc(0), tail: Buffer.alloc(0), size: 0 };
    const keepEnds = async (chunks: AsyncIterable<Buffer>): Promise<void> => {
      for await (const chunk of chunks) {
        if (ends.size < SAMPLE_BYTES) ends.head = Buffer.concat([ends.head, chunk]);
        ends.tail = Buffer.concat([ends.tail, chunk]).subarray(-SAMPLE_BYTES);
        ends.size += chunk.length;
      }
    };
    const gunzip = createGunzip({ chunkSize: SAMPLE_BYTES });
    await pipeline(handle.createReadStream(), gunzip, keepEnds, { signal }).catch((error: unknown) => {
      signal.throwIfAborted();
      throw /^Z_/.test(String(fieldOf(error, 'code'))) ? new Refusal('it is not a whole gzip file') : error;
    });
    return ends;
  } finally {
    await handle.close();
  }
}

export function describeExisting(ends: Ends, asked: string | undefined): Existing {
  const found = evidentEncoding(ends);
  const encoding = asked ?? found ?? 'utf8';
  // Windows-1252 stands for any encoding that is not Unicode, and plain ASCII fits all but the wide ones.
  const fits =
    found === undefined
      ? !isWide(encoding) || ends.head.includes(0)
      : isUnicode(found)
        ? found === encoding
        : !isUnicode(encoding) || (isWide(encoding) === ends.head.includes(0) && encoding !== 'utf8');
  if (!fits) throw new Refusal(`the file is not in ${encoding}. Leave out encoding, to append in its own`);
  const text = decode(ends.head, encoding);
  const head = text.startsWith(MARK) ? text.slice(1) : text;
  const tail = head === '' ? '' : decode(ends.tail, encoding);
  // The last break ends a row, while the first may be inside a quoted header.
  const lineEnding = /\r\n$|[\r\n]$/.exec(tail.slice(-2))?.[0] ?? /\r\n|[\r\n]/.exec(head)?.[0];
  return { encoding, lineEnding, head, tail, isWhole: ends.head.length === ends.size };
}

function evidentEncoding({ head, tail, size }: Ends): string | undefined {
  const start = head.toString('hex', 0, 4);
  if (start === 'fffe0000') return 'utf32le';
  if (start === '0000feff') return 'utf32be';
  if (start.startsWith('efbbbf')) return 'utf8';
  if (/^fffe|^(?!00)..00(?!00)..00/.test(start)) return 'utf16le';
  if (/^feff|^00(?!00)..00(?!00)../.test(start)) return 'utf16be';
  // A sample may be cut inside a character, so its cut end is trimmed to an ASCII byte.
  const isAscii = (byte: number): boolean => byte < 0x80;
  const samples =
    head.length === size
      ? [head]
      : [head.subarray(0, head.findLastIndex(isAscii) + 1), tail.subarray(tail.findIndex(isAscii) >>> 0)];
  if (!samples.every((sample) => isUtf8(sample))) return 'windows1252';
  return samples.every((sample) => sample.toString().length === sample.length) ? undefined : 'utf8';
}
