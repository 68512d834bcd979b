import { unfitValue } from '../../unfit-value.js';
import type { PgType } from '../catalog.js';
import { parseArray } from './array-literal.js';
import type { Codec, Put } from './codec.js';

const MAX_DIMENSIONS = 6;

interface Grid {
  /** The length of each dimension. An empty array has none. */
  readonly lengths: number[];
  readonly cells: unknown[];
}

export const quoted = (text: string): string => `"${text.replace(/["\\]/g, '\\$&')}"`;

export function array(type: PgType, element: Codec): Codec {
  // Where an element may itself be an array, a nested one is not another dimension.
  const isFlat = ['json', 'jsonb', 'array'].includes(type.base);

  function gridOf(value: unknown, row: number, column: string): Grid {
    const top = typeof value === 'string' ? parseArray(value, type.delimiter, MAX_DIMENSIONS) : value;
    if (!Array.isArray(top)) throw unfitValue(row, column, 'is neither an array nor text such as {1,2}');
    const lengths = [top.length];
    let cells: unknown[] = Array.from(top);
    while (!(isFlat && top === value) && cells.some(Array.isArray)) {
      const length = Array.isArray(cells[0]) ? cells[0].length : 0;
      if (length === 0 || !cells.every((cell) => Array.isArray(cell) && cell.length === length))
        throw unfitValue(row, column, 'has nested arrays that are empty or of different lengths');
      if (lengths.push(length) > MAX_DIMENSIONS)
        throw unfitValue(row, column, `has more than ${MAX_DIMENSIONS} dimensions`);
      cells = cells.flatMap((cell) => Array.from(cell as unknown[]));
    }
    return { lengths: cells.length === 0 ? [] : lengths, cells };
  }

  const binaryOf =
    (put: Put): Put =>
    (out, value, row, column) => {
      const { lengths, cells } = gridOf(value, row, column);
      const start = out.field(0);
      out.word(lengths.length);
      out.word(cells.some((cell) => cell == null) ? 1 : 0);
      out.word(type.id);
      for (const length of lengths) {
        out.word(length);
        out.word(1);
      }
      for (const cell of cells) {
        if (cell == null) out.word(-1);
        else put(out, cell, row, column);
      }
      out.view.setInt32(start - 4, out.at - start);
    };

  return {
    text(value, row, column) {
      const { lengths, cells } = gridOf(value, row, column);
      let parts = cells.map((cell) => (cell == null ? 'NULL' : quoted(element.text(cell, row, column))));
      for (const length of lengths.reverse()) {
        const inner = parts;
        parts = [];
        for (let at = 0; at < inner.length; at += length)
          parts.push(`{${inner.slice(at, at + length).join(type.delimiter)}}`);
      }
      return parts[0] ?? '{}';
    },
    binary: element.binary && binaryOf(element.binary),
    isExact: element.isExact,
  };
}
