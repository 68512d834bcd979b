import { unfitValue } from '../../unfit-value.js';
import { bytesOf } from '../../values/bytes.js';
import type { Coerce } from '../../values/cell.js';
import { toJson } from '../../values/json.js';
import { textOf, toText, toUuid } from '../../values/text.js';
import { type Codec, codec } from './codec.js';

function withoutNul(coerce: Coerce<string>): Coerce<string> {
  return (value, row, column) => {
    const text = coerce(value, row, column);
    if (text.includes('\0')) throw unfitValue(row, column, 'has a NUL, which PostgreSQL cannot store');
    return text;
  };
}

export const toLiteral: Coerce<string> = withoutNul(toText);

/** With a limit, the server would cut trailing spaces, and for `name` and `"char"` anything. */
export function text(maxLength?: number, unit?: 'UTF-8 bytes'): Codec {
  return codec(maxLength === undefined ? toLiteral : withoutNul(textOf(maxLength, unit)), {
    text: String,
    binary: (out, value) => out.text(value),
    isExact: maxLength === undefined,
  });
}

/** `prefix` is the version byte of jsonb. */
export function json(prefix: string): Codec {
  return codec(toJson, { text: String, binary: (out, value) => out.text(prefix + value), isExact: true });
}

export function uuid(): Codec {
  return codec(toUuid, {
    text: String,
    binary: (out, value) => out.text(value.replaceAll('-', ''), 'hex'),
    isExact: true,
  });
}

export function bytes(): Codec {
  return codec(bytesOf(), {
    text: (value) => `\\x${value.toString('hex')}`,
    binary(out, value) {
      const at = out.field(value.length);
      out.bytes.set(value, at);
    },
    // The server would store the characters of 0xff, not the byte.
    isExact: false,
  });
}
