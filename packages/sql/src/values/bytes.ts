import { unfitValue } from '../unfit-value.js';
import type { Coerce } from './cell.js';

const HEX = /^(?:\\x|0x)[\da-f]*$/i;

/** Text must be hexadecimal after `\x` or `0x`: any other reading would be a guess. */
export function bytesOf(maxLength = Number.POSITIVE_INFINITY): Coerce<Buffer> {
  return (value, row, column) => {
    let bytes: Buffer;
    if (Buffer.isBuffer(value)) bytes = value;
    else if (value instanceof Uint8Array)
      bytes = Buffer.from(value.buffer, value.byteOffset, value.byteLength);
    else if (typeof value === 'string' && value.length % 2 === 0 && HEX.test(value)) {
      bytes = Buffer.from(value.slice(2), 'hex');
    } else throw unfitValue(row, column, 'is neither a Uint8Array nor hexadecimal text after \\x or 0x');
    if (bytes.length > maxLength) throw unfitValue(row, column, `is longer than ${maxLength} bytes`);
    return bytes;
  };
}
