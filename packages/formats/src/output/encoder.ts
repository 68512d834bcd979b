import iconv from 'iconv-lite';
import { bareName } from '../encodings.js';
import { Refusal } from './unwritable-error.js';

export const MARK = '\uFEFF';

const ALIASES: Record<string, string> = {
  utf16: 'utf16le',
  ucs2: 'utf16le',
  utf32: 'utf32le',
  ucs4: 'utf32le',
};

/** One spelling for each Unicode encoding, with a fixed byte order so that no chunk gets a mark of its own. */
export function canonicalEncoding(name: string): string {
  const bare = bareName(name);
  return ALIASES[bare] ?? bare;
}

export function isUnicode(encoding: string): boolean {
  return /^utf(8|16|32)/.test(encoding);
}

export function isWide(encoding: string): boolean {
  return /^utf(16|32)/.test(encoding);
}

export function decode(bytes: Buffer, encoding: string): string {
  return iconv.decode(bytes, encoding, { stripBOM: false });
}

/** Gives nothing if a character would be lost: encoders put `?` in its place and say nothing. */
export function tryEncode(text: string, encoding: string): Buffer | undefined {
  if (!(text as string & { isWellFormed(): boolean }).isWellFormed()) return undefined;
  if (encoding === 'utf8') return Buffer.from(text);
  const bytes = iconv.encode(text, encoding);
  // Tables hold the replacement character for their unused bytes, so it would seem to survive.
  return isUnicode(encoding) || (!text.includes('\uFFFD') && decode(bytes, encoding) === text)
    ? bytes
    : undefined;
}

/** Says why `tryEncode` gave nothing. */
export function lostCharacter(text: string, encoding: string): Refusal {
  const code = [...new Set(text)].find((each) => !tryEncode(each, encoding))?.codePointAt(0) ?? 0xfffd;
  const name = `U+${code.toString(16).toUpperCase().padStart(4, '0')}`;
  return new Refusal(
    code >= 0xd800 && code <= 0xdfff
      ? `the text holds half of a surrogate pair (${name}), which no encoding can store`
      : `the encoding ${encoding} has no character ${name}. Write a file with encoding: 'utf-8'`,
  );
}
