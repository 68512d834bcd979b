import type { Write } from '../adapter.js';
import { BinaryRows } from './binary-rows.js';
import type { PgColumn } from './catalog.js';
import { codecOf } from './codecs/choose.js';

const CHUNK_LENGTH = 64 * 1024;
const ESCAPES: Record<string, string> = { '\\': '\\\\', '\n': '\\n', '\r': '\\r', '\t': '\\t' };
const escaped = (text: string): string => text.replace(/[\\\n\r\t]/g, (character) => ESCAPES[character]!);

/** Makes the body of one COPY a chunk at a time, so that the server works while we encode. */
export interface Encoder {
  readonly format: 'binary' | 'text';
  chunks(rows: Write['rows'], first: number): Iterable<Uint8Array>;
  end(): Iterable<Uint8Array>;
}

/** Binary if every column's type has a binary form, or else text. */
export function encoderOf(columns: readonly PgColumn[], fields: readonly string[]): Encoder {
  const codecs = columns.map(({ resolved }) => codecOf(resolved));
  const puts = codecs.flatMap(({ binary }) => binary ?? []);
  if (puts.length === codecs.length) return new BinaryRows(columns, fields, puts);
  return {
    format: 'text',
    *chunks(rows, first) {
      let lines = '';
      for (let row = 0; row < rows.length; row++) {
        for (let index = 0; index < columns.length; index++) {
          const value = rows[row]![fields[index]!];
          if (index > 0) lines += '\t';
          lines +=
            value === null ? '\\N' : escaped(codecs[index]!.text(value, first + row, columns[index]!.name));
        }
        lines += '\n';
        if (lines.length < CHUNK_LENGTH && row < rows.length - 1) continue;
        yield Buffer.from(lines);
        lines = '';
      }
    },
    end: () => [],
  };
}
