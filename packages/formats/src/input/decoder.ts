import { isAscii, isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';
import { bareName } from '../encodings.js';
import { sniff } from './sniff.js';

const NOTHING: Buffer = Buffer.alloc(0);
const ADVICE = "Set encoding to the one it was saved in, such as 'windows-1252' or 'shift_jis'";
/** Bytes that Windows-1252 lacks, common UTF-8 sequences, and whole words in another alphabet. */
const NOT_WESTERN =
  /[\0\x81\x8d\x8f\x90\x9d]|[\xc2\xc3][\x80-\xbf]|\xe2\x80[\x80-\xbf]|([\xa1-\xff])(?!\1\1\1)[\xa1-\xff]{3}|(\x82[\x9f-\xf1]){2}/;
const LONE_SURROGATE = /\p{Surrogate}/u;

/** Turns bytes into text. At bytes that it cannot read, it gives the text before them and sets `fault`. */
export class Decoder {
  fault: string | undefined;
  private encoding: string | undefined;
  private readonly given: string | undefined;
  private held: Buffer = NOTHING;
  private other: ReturnType<typeof iconv.getDecoder> | undefined;

  constructor(given: string | undefined) {
    this.given = given && bareName(given).replace('ucs2', 'utf16le');
  }

  /** Takes `undefined` at the end. */
  decode(chunk: Buffer | undefined): string {
    const ended = chunk === undefined;
    const bytes = ended ? this.held : this.held.length === 0 ? chunk : Buffer.concat([this.held, chunk]);
    this.held = NOTHING;
    this.encoding ??= sniff(bytes, ended, this.given);
    switch (this.encoding) {
      case undefined:
        this.hold(bytes, 0);
        return '';
      case 'auto':
        return this.undecided(bytes, ended);
      case 'utf8':
        return this.utf8(bytes, ended);
      case 'western':
        return this.western(bytes, ended);
      case 'utf16le':
      case 'utf16be':
        return this.utf16(bytes, ended);
      default:
        return this.named(this.encoding, bytes, ended);
    }
  }

  flush(): string {
    return this.held.length === 0 ? '' : this.decode(undefined);
  }

  /** Copies, since a source may reuse its buffer. */
  private hold(bytes: Buffer, from: number): Buffer {
    if (from === bytes.length) return bytes;
    this.held = Buffer.from(bytes.subarray(from));
    return bytes.subarray(0, from);
  }

  /** ASCII reads the same either way, so the first other character decides, however late it comes. */
  private undecided(bytes: Buffer, ended: boolean): string {
    if (isAscii(bytes)) return bytes.toString('latin1');
    const at = bytes.findIndex((byte) => byte > 127);
    const end = at + sequenceLength(bytes[at]!);
    const sequence = bytes.subarray(at, end);
    if (end > bytes.length && !ended && sequence.subarray(1).every(isContinuation)) {
      return this.hold(bytes, at).toString('latin1');
    }
    this.encoding = isUtf8(sequence) ? 'utf8' : 'western';
    if (this.encoding === 'utf8') return this.utf8(bytes, ended);
    return bytes.toString('latin1', 0, at) + this.western(bytes.subarray(at), ended);
  }

  private utf8(bytes: Buffer, ended: boolean): string {
    if (isAscii(bytes)) return bytes.toString('latin1');
    const whole = ended ? bytes : this.hold(bytes, endOfWholeSequences(bytes));
    if (isUtf8(whole)) return whole.toString();
    let at = 0;
    while (whole[at]! < 128 || isUtf8(whole.subarray(at, at + sequenceLength(whole[at]!)))) {
      at += sequenceLength(whole[at]!);
    }
    this.fault = `these bytes are not UTF-8: the input is cut short, damaged or in another encoding. ${ADVICE}`;
    return whole.toString('utf8', 0, at);
  }

  private western(bytes: Buffer, ended: boolean): string {
    // The last few bytes may begin something suspect, so they wait for the next chunk.
    let end = bytes.length;
    while (!ended && end > 0 && bytes.length - end < 5 && bytes[end - 1]! > 127) end--;
    const suspect = bytes.toString('latin1').search(NOT_WESTERN);
    if (suspect !== -1 && suspect < end) {
      this.fault = `the input is not UTF-8, and from here does not look like Windows-1252. ${ADVICE}`;
      return iconv.decode(bytes.subarray(0, suspect), 'windows-1252');
    }
    return iconv.decode(this.hold(bytes, end), 'windows-1252');
  }

  private utf16(bytes: Buffer, ended: boolean): string {
    const isBig = this.encoding === 'utf16be';
    let end = bytes.length & ~1;
    if (end > 0 && (bytes[end - (isBig ? 2 : 1)]! & 0xfc) === 0xd8) end -= 2;
    const whole = this.hold(bytes, end);
    const text = (isBig ? Buffer.from(whole).swap16() : whole).toString('utf16le');
    const lone = text.search(LONE_SURROGATE);
    if (lone === -1 && !(ended && end < bytes.length)) return text;
    this.fault = `these bytes are not UTF-16: the input is cut short, damaged or in another encoding. ${ADVICE}`;
    return lone === -1 ? text : text.slice(0, lone);
  }

  private named(encoding: string, bytes: Buffer, ended: boolean): string {
    this.other ??= iconv.getDecoder(encoding as Parameters<typeof iconv.getDecoder>[0]);
    const text = this.other.write(bytes) + ((ended && this.other.end()) || '');
    // iconv-lite marks what it cannot read with U+FFFD, which only Unicode encodings can also hold as text.
    const unread = /^(utf|gb18030)/.test(encoding) ? -1 : text.indexOf('\ufffd');
    if (unread === -1) return text;
    this.fault = `these bytes are not ${encoding}. ${ADVICE}`;
    return text.slice(0, unread);
  }
}

function sequenceLength(lead: number): number {
  return lead < 0xc2 ? 1 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
}

function isContinuation(byte: number): boolean {
  return (byte & 0xc0) === 0x80;
}

function endOfWholeSequences(bytes: Buffer): number {
  for (let at = bytes.length - 1; at >= 0 && at >= bytes.length - 3; at--) {
    if (!isContinuation(bytes[at]!))
      return at + sequenceLength(bytes[at]!) > bytes.length ? at : bytes.length;
  }
  return bytes.length;
}
