import { aBoolean, aSignal, hasMethod, type Rules, rule } from '@rivulet/core/internal';
import { isEncoding } from '../encodings.js';

/** A file's path or `file:` URL, or a Node or web writable stream, which is left open. */
export type Output = string | URL | NodeJS.WritableStream | WritableStream<Uint8Array>;

export interface WriteOptions {
  /** Replace a file that exists. Defaults to false, which makes that an error. */
  overwrite?: boolean | undefined;
  /** Add to the file, in its own encoding and line ending, or create it. Defaults to false. */
  append?: boolean | undefined;
  /** Such as `'utf-16le'` or `'windows-1252'`. A character that it lacks is an error. Defaults to `'utf-8'`. */
  encoding?: string | undefined;
  /** Start with a byte order mark, as Excel needs for UTF-8. Defaults to true for UTF-16 and UTF-32 only. */
  bom?: boolean | undefined;
  /** Defaults to `'\n'`. */
  lineEnding?: '\n' | '\r\n' | '\r' | undefined;
  /** Wait until the file is on the disk. Defaults to false. */
  fsync?: boolean | undefined;
  /** Stops the write, which closes the source and rejects with the signal's reason. */
  signal?: AbortSignal | undefined;
}

export interface WriteResult {
  /** The items written. A header is not one. */
  rows: number;
  /** The bytes written, after any compression. */
  bytes: number;
}

export const writeRules: Rules<WriteOptions> = {
  overwrite: aBoolean,
  append: aBoolean,
  encoding: rule("the name of an encoding, such as 'utf-8', 'utf-16le' or 'windows-1252'", isEncoding),
  bom: aBoolean,
  lineEnding: rule("'\\n', '\\r\\n' or '\\r'", (value) => ['\n', '\r\n', '\r'].includes(value as string)),
  fsync: aBoolean,
  signal: aSignal,
};

export const anOutput = rule(
  'a path, a file URL or a writable stream',
  (value) =>
    (typeof value === 'string' && value !== '') ||
    (value instanceof URL && value.protocol === 'file:') ||
    hasMethod(value, 'getWriter') ||
    (hasMethod(value, 'write') && hasMethod(value, 'on')),
);
