import { unfitValue } from '../../unfit-value.js';
import { quoted } from './arrays.js';
import type { Codec } from './codec.js';
import { toLiteral } from './strings.js';

/** A field of a composite or a bound of a range. The server keeps spaces around it only in text. */
export interface Part {
  readonly codec: Codec;
  readonly keepsSpaces: boolean;
}

const RANGES = /([\s{,]*)([[(](?:"(?:[^"\\]|\\.)*"|\\.|[^"\\\])])*[\])]|empty)/gisy;

/** Splits what is between the brackets. A field with no characters at all is null. */
function split(text: string): (string | null)[] | undefined {
  const fields: (string | null)[] = [];
  let field: string | null = null;
  let isQuoted = false;
  for (let at = 0; at < text.length; at++) {
    const character = text[at];
    if (character === ',' && !isQuoted) {
      fields.push(field);
      field = null;
      continue;
    }
    field ??= '';
    if (character === '\\' || (character === '"' && isQuoted && text[at + 1] === '"')) {
      if (++at === text.length) return undefined;
      field += text[at];
    } else if (character === '"') isQuoted = !isQuoted;
    else field += character;
  }
  return isQuoted ? undefined : [...fields, field];
}

/** Takes the literal apart, so that each part is checked as a column of its type would be. */
function bracketed(parts: readonly Part[], shape: RegExp, problem: string): Codec {
  return {
    text(value, row, column) {
      const text = toLiteral(value, row, column).trim();
      const fields = shape.test(text) ? split(text.slice(1, -1)) : undefined;
      if (fields?.length !== parts.length) throw unfitValue(row, column, problem);
      const checked = parts.map(({ codec, keepsSpaces }, index) => {
        const field = fields[index];
        return field == null ? '' : quoted(codec.text(keepsSpaces ? field : field.trim(), row, column));
      });
      return `${text[0]}${checked.join(',')}${text.at(-1)}`;
    },
    isExact: parts.every(({ codec }) => codec.isExact),
  };
}

export function composite(fields: readonly Part[]): Codec {
  return bracketed(fields, /^\(.*\)$/s, `is not text such as (1,a) with ${fields.length} fields`);
}

export function range(bound: Part): Codec {
  const { text, isExact } = bracketed([bound, bound], /^[[(].*[\])]$/s, 'is not a range such as [1,5)');
  return {
    text: (value, row, column) =>
      typeof value === 'string' && /^\s*empty\s*$/i.test(value) ? value : text(value, row, column),
    isExact,
  };
}

export function multirange({ text, isExact }: Codec): Codec {
  return {
    text: (value, row, column) =>
      toLiteral(value, row, column).replace(RANGES, (_, before, each) => before + text(each, row, column)),
    isExact,
  };
}
