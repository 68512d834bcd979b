import type { Write } from '../adapter.js';
import { unfitValue } from '../unfit-value.js';
import type { PgColumn } from './catalog.js';
import { checkedText, literal, Unfit } from './literal.js';

const CHUNK = 128 * 1024;
const EPOCH_MS = Date.UTC(2000, 0, 1);
const HEADER = Buffer.from('PGCOPY\n\xff\r\n\0\0\0\0\0\0\0\0\0', 'latin1');
const ESCAPES: Record<string, string> = { '\\': '\\\\', '\n': '\\n', '\r': '\\r', '\t': '\\t' };

class Output {
  chunks: Buffer[] = [HEADER];
  bytes = Buffer.allocUnsafeSlow(CHUNK);
  view = new DataView(this.bytes.buffer);
  at = 0;

  /** Makes room and gives its offset. It may replace `bytes` and `view`. */
  take(size: number): number {
    if (this.at + size > this.bytes.length) {
      this.chunks.push(this.bytes.subarray(0, this.at));
      this.bytes = Buffer.allocUnsafeSlow(Math.max(CHUNK, size));
      this.view = new DataView(this.bytes.buffer);
      this.at = 0;
    }
    this.at += size;
    return this.at - size;
  }

  field(size: number): number {
    const at = this.take(Math.max(size, 0) + 4);
    this.view.setInt32(at, size);
    return at + 4;
  }

  text(text: string): true {
    const at = this.field(text.length > CHUNK ? Buffer.byteLength(text) : text.length * 3);
    const size = this.bytes.write(text, at);
    this.view.setInt32(at - 4, size);
    this.at = at + size;
    return true;
  }

  int64(value: number): true {
    const at = this.field(8);
    this.view.setInt32(at, Math.floor(value / 2 ** 32));
    this.view.setUint32(at + 4, value >>> 0);
    return true;
  }
}

/** False if the value needs the server's parser. */
function put(out: Output, value: unknown, column: PgColumn): boolean {
  let at: number;
  switch (column.base) {
    case 'int4':
      if (typeof value !== 'number' || (value | 0) !== value) return false;
      at = out.field(4);
      out.view.setInt32(at, value);
      return true;
    case 'int8':
      if (typeof value === 'number') return Number.isSafeInteger(value) && out.int64(value);
      if (typeof value !== 'bigint' || BigInt.asIntN(64, value) !== value) return false;
      at = out.field(8);
      out.view.setBigInt64(at, value);
      return true;
    case 'float8':
      if (typeof value !== 'number') return false;
      at = out.field(8);
      out.view.setFloat64(at, value);
      return true;
    case 'bool':
      if (typeof value !== 'boolean') return false;
      at = out.field(1);
      out.bytes[at] = value ? 1 : 0;
      return true;
    case 'text':
    case 'varchar':
    case 'bpchar':
    case 'json':
      return out.text(typeof value === 'string' ? checkedText(value, column) : literal(value, column));
    case 'jsonb':
      return out.text(`\x01${literal(value, column)}`);
    case 'timestamp':
    case 'timestamptz': {
      if (!(value instanceof Date) || (column.modifier >= 0 && column.modifier < 3)) return false;
      const micros = (value.getTime() - EPOCH_MS) * 1000;
      return Number.isSafeInteger(micros) && out.int64(micros);
    }
    case 'bytea':
      if (!(value instanceof Uint8Array)) return false;
      at = out.field(value.length);
      out.bytes.set(value, at);
      return true;
    default:
      return false;
  }
}

/** The body of a COPY: binary if every value has an encoder, or else text. */
export function encode({ rows, columns, fields }: Write<PgColumn>): { format: string; chunks: Buffer[] } {
  let row = 0;
  let index = 0;

  function binary(): Buffer[] | undefined {
    const out = new Output();
    for (row = 0; row < rows.length; row++) {
      const values = rows[row] as Record<string, unknown>;
      const at = out.take(2);
      out.view.setInt16(at, columns.length);
      for (index = 0; index < columns.length; index++) {
        const value = values[fields[index] as string];
        const column = columns[index] as PgColumn;
        if (value === null) out.field(-1);
        else if (column.array || !put(out, value, column)) return undefined;
      }
    }
    const at = out.take(2);
    out.view.setInt16(at, -1);
    return [...out.chunks, out.bytes.subarray(0, out.at)];
  }

  function text(): Buffer[] {
    const chunks: Buffer[] = [];
    let lines = '';
    for (row = 0; row < rows.length; row++) {
      for (index = 0; index < columns.length; index++) {
        const value = rows[row]?.[fields[index] as string];
        if (index > 0) lines += '\t';
        if (value === null) lines += '\\N';
        else
          lines += literal(value, columns[index] as PgColumn).replace(
            /[\\\n\r\t]/g,
            (c) => ESCAPES[c] as string,
          );
      }
      lines += '\n';
      if (lines.length < CHUNK && row < rows.length - 1) continue;
      chunks.push(Buffer.from(lines));
      lines = '';
    }
    return chunks;
  }

  try {
    const chunks = binary();
    return chunks ? { format: 'binary', chunks } : { format: 'text', chunks: text() };
  } catch (error) {
    throw error instanceof Unfit ? unfitValue(row, (columns[index] as PgColumn).name, error.message) : error;
  }
}
