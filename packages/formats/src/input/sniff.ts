import { isUtf8 } from 'node:buffer';

const WINDOW = 1024;
const MARKS: [encoding: string, bytes: number[]][] = [
  ['utf8', [0xef, 0xbb, 0xbf]],
  ['utf32le', [0xff, 0xfe, 0, 0]],
  ['utf32be', [0, 0, 0xfe, 0xff]],
  ['utf16le', [0xff, 0xfe]],
  ['utf16be', [0xfe, 0xff]],
];

/**
 * The encoding that the first bytes call for: `'auto'` for UTF-8 or Windows-1252, `undefined` if more are needed.
 * The answer rests on a prefix that the bytes themselves fix, so chunk sizes cannot change it.
 */
export function sniff(head: Buffer, ended: boolean, given: string | undefined): string | undefined {
  for (const [encoding, mark] of MARKS) {
    if (!mark.every((byte, at) => at >= head.length || head[at] === byte)) continue;
    if (head.length >= mark.length) return encoding;
    if (!ended) return undefined;
  }
  if (given !== undefined && given !== 'utf16') return given;
  const window = head.subarray(0, WINDOW);
  if (given === undefined && startsWithPlainLine(window)) return 'auto';
  if (window.length < WINDOW && !ended) return undefined;
  return wideEncoding(window) ?? (given === undefined ? 'auto' : 'utf16le');
}

/** Lets a live stream deliver its first line without filling the window. */
function startsWithPlainLine(window: Buffer): boolean {
  const end = window.indexOf(10, 1);
  if (end === -1) return false;
  const line = window.subarray(0, end);
  return line.every((byte) => byte >= 32 || byte === 9 || byte === 10 || byte === 13) && isUtf8(line);
}

/** In UTF-16, every ASCII character has a zero byte, always on the same side. */
function wideEncoding(window: Buffer): string | undefined {
  let little = 0;
  let big = 0;
  let hasBreak = false;
  for (let at = 0; at + 1 < window.length; at += 2) {
    const [first, second] = [window[at]!, window[at + 1]!];
    if ((first === 0) === (second === 0)) continue;
    // Weighted, since U+4E00 and its like have their zero on the other side.
    const isBreak = first + second === 10 || first + second === 13;
    hasBreak ||= isBreak;
    if (second === 0) little += isBreak ? 16 : 1;
    else big += isBreak ? 16 : 1;
  }
  if (little === big || (!hasBreak && Math.max(little, big) * 8 < window.length)) return undefined;
  return little > big ? 'utf16le' : 'utf16be';
}
