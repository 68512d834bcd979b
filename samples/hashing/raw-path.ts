import { isUtf8 } from 'node:buffer';

/**
 * The bytes of a path, one per character. A file name need not be valid UTF-8, and strings cross to a thread
 * far faster than buffers do.
 */
export type RawPath = string;

export function rawPath(path: string | Buffer): RawPath {
  return (typeof path === 'string' ? Buffer.from(path) : path).toString('latin1');
}

export function pathBytes(path: RawPath): Buffer {
  return Buffer.from(path, 'latin1');
}

/** Escapes what would break a line or drive the terminal, and bytes that are not text. */
export function printablePath(path: RawPath): string {
  const bytes = pathBytes(path);
  const text = isUtf8(bytes) ? bytes.toString() : path.replace(/[\x80-\xff]/g, escapeByte);
  return text.replace(/\p{Cc}/gu, escapeByte);
}

function escapeByte(character: string): string {
  return `\\x${character.charCodeAt(0).toString(16).padStart(2, '0')}`;
}
