import type { FileHandle } from 'node:fs/promises';
import type { FileLoad } from '../adapter.js';
import { misuse } from './table.js';

const MAX_LINE_BYTES = 1 << 20;

export interface FileHead {
  readonly fields: string[];
  readonly lineEnding: FileLoad['lineEnding'];
  /** Where the first and second records start, in bytes. */
  readonly first: number;
  readonly second: number;
}

/** Advice for an error, if the first record is one field that another usual delimiter would split. */
export function delimiterHint({ fields }: FileHead, delimiter: string): string | undefined {
  if (fields.length > 1) return undefined;
  const likely = ['\t', ';', ',', '|'].find((each) => each !== delimiter && fields[0]!.includes(each));
  return likely && `The file may need delimiter: '${likely === '\t' ? '\\t' : likely}'`;
}

/** Reads a delimited file's first record. Undefined if the file is empty. */
export async function readHead(file: FileHandle, delimiter: string): Promise<FileHead | undefined> {
  const { buffer, bytesRead } = await file.read(Buffer.alloc(MAX_LINE_BYTES), 0, MAX_LINE_BYTES, 0);
  // One character for each byte, so that positions are offsets in the file.
  const text = buffer.toString('latin1', 0, bytesRead);
  if (/^(\xff\xfe|\xfe\xff)/.test(text)) throw misuse('The file is UTF-16, and must be UTF-8');
  const first = text.startsWith('\xef\xbb\xbf') ? 3 : 0;
  if (first === bytesRead) return undefined;
  const fields: string[] = [];
  let fieldStart = first;
  let quoted = false;
  for (let at = first; at < MAX_LINE_BYTES - 1; at++) {
    const char = text[at];
    // A quote in the middle of an unquoted field is text.
    if (char === '"' && text[fieldStart] === '"') quoted = !quoted;
    if (char === undefined && quoted) throw misuse("The file's first record has no closing quote");
    if (char !== undefined && (quoted || (char !== delimiter && char !== '\n' && char !== '\r'))) continue;
    const field = buffer.toString('utf8', fieldStart, at);
    fields.push(field.startsWith('"') ? field.slice(1, -1).replaceAll('""', '"') : field);
    fieldStart = at + 1;
    if (char === delimiter) continue;
    const lineEnding = char !== '\r' ? '\n' : text[at + 1] === '\n' ? '\r\n' : '\r';
    return { fields, lineEnding, first, second: at + lineEnding.length };
  }
  throw misuse("The file's first record is longer than 1 MiB");
}
