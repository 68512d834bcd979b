import { unfitValue } from '../../unfit-value.js';
import { floatOf } from '../../values/numbers.js';
import type { Codec } from './codec.js';
import { toLiteral } from './strings.js';

const COORDINATE = /[^\s,()[\]{}<>]+/g;

/** The server parses it, once we know that a `double precision` holds each number. */
export function shape(): Codec {
  const toFloat = floatOf(64, true);
  return {
    text(value, row, column) {
      const text = toLiteral(value, row, column);
      for (const [number] of text.matchAll(COORDINATE)) toFloat(number, row, column);
      return text;
    },
    isExact: false,
  };
}

/** From two points, the server would work out coefficients and round them. */
export function line(): Codec {
  const { text } = shape();
  return {
    text(value, row, column) {
      const checked = text(value, row, column);
      if (checked.trimStart().startsWith('{')) return checked;
      throw unfitValue(row, column, 'is not the coefficients of a line, such as {1,-1,0}');
    },
    isExact: false,
  };
}
