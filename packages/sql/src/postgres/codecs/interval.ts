import { unfitValue } from '../../unfit-value.js';
import type { PgType } from '../catalog.js';
import type { Codec } from './codec.js';
import { toLiteral } from './strings.js';

/** From the coarsest, with each one's bit in the type's modifier. */
const FIELDS = [
  ['year', 2],
  ['mon', 1],
  ['day', 3],
  ['hour', 10],
  ['min', 11],
  ['sec', 12],
] as const;
const TERM = /[+-]?(\d+) ?(year|mon|day|hour|min|sec)(?:th|ute|ond)?s? ?|[+-]?(\d+):(\d\d)(?::(\d\d))?$/giy;
const FRACTION = /\.(\d+)\s*([a-z]*)/gi;
/** Units that are a whole number of seconds. The server rounds a fraction of a year to months. */
const DIVISIBLE = /^(?:|s|h|d|w|(?:sec|second|min|minute|hr|hour|day|week)s?)$/i;
const EXPONENT = /[\d.]e[+-]?\d/i;
const SUBSECOND = /\d\s*(?:(ms|milli)|us|micro)/i;

/** Whether the text is in the server's default style, with nothing finer than that field. */
function stopsAt(text: string, finest: number): boolean {
  let length = 0;
  for (const [term, amount, unit, ...clock] of text.matchAll(TERM)) {
    length += term.length;
    const field = FIELDS.findIndex(([name]) => name === unit?.toLowerCase());
    if (field > finest && Number(amount) > 0) return false;
    if (clock.some((part, index) => index + 3 > finest && Number(part) > 0)) return false;
  }
  return length === text.length;
}

/** The server parses it, once we know that nothing is finer than the column keeps. */
export function interval({ modifier }: PgType): Codec {
  const digits = Math.min(6, modifier & 0xffff);
  const finest = FIELDS.map(([, bit]) => (modifier >> (16 + bit)) & 1).lastIndexOf(1);
  return {
    text(value, row, column) {
      const text = toLiteral(value, row, column);
      const small = SUBSECOND.exec(text);
      let fits = !EXPONENT.test(text) && (finest === FIELDS.length - 1 || stopsAt(text, finest));
      if (small && digits < (small[1] && !/us|micro/i.test(text) ? 3 : 6)) fits = false;
      for (const [, fraction = '', unit = ''] of text.matchAll(FRACTION)) {
        if (/[1-9]/.test(fraction.slice(DIVISIBLE.test(unit) ? digits : 0))) fits = false;
      }
      if (fits) return text;
      throw unfitValue(row, column, 'may be finer than the interval column keeps');
    },
    isExact: false,
  };
}
