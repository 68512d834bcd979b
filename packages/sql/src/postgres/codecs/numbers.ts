import { toBoolean } from '../../values/boolean.js';
import { floatOf, integerOf } from '../../values/numbers.js';
import { type Codec, codec } from './codec.js';

export function integer(bits: 16 | 32 | 64): Codec {
  return codec(integerOf(bits), {
    text: String,
    binary(out, value) {
      if (bits === 64) out.int64(value);
      else if (bits === 32) out.int32(Number(value));
      else {
        const at = out.field(2);
        out.view.setInt16(at, Number(value));
      }
    },
    isExact: true,
  });
}

/** The server would wrap a negative number around. */
export function objectId(): Codec {
  const coerce = integerOf(32, true);
  return { text: (value, row, column) => String(coerce(value, row, column)), isExact: false };
}

export function float(bits: 32 | 64): Codec {
  return codec(floatOf(bits, true), {
    text: (value) => (Object.is(value, -0) ? '-0' : String(bits === 32 ? Math.fround(value) : value)),
    binary(out, value) {
      const at = out.field(bits / 8);
      if (bits === 32) out.view.setFloat32(at, value);
      else out.view.setFloat64(at, value);
    },
    isExact: false,
  });
}

export function boolean(): Codec {
  return codec(toBoolean, {
    text: String,
    binary(out, value) {
      const at = out.field(1);
      out.bytes[at] = value ? 1 : 0;
    },
    isExact: true,
  });
}
