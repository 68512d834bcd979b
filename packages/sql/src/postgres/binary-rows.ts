import type { Write } from '../adapter.js';
import type { PgColumn, PgType } from './catalog.js';
import type { Put } from './codecs/codec.js';
import { EPOCH_MS } from './codecs/dates.js';
import { Output, setSafeInteger } from './output.js';

const CHUNK_BYTES = 64 * 1024;
const HEADER = 'PGCOPY\n\xff\r\n\0\0\0\0\0\0\0\0\0';
/** Up to this length, copying ASCII here is quicker than a call to Buffer#write. */
const SHORT_TEXT = 48;

// The commonest values are written in the row loop itself, without a call to their codec.
const [NONE, INT4, INT8, FLOAT8, BOOL, TEXT, TIMESTAMP] = [0, 1, 2, 3, 4, 5, 6];

interface Slot {
  readonly field: string;
  readonly name: string;
  readonly put: Put;
  readonly shortcut: number;
  readonly maxLength: number;
}

/** V8 drops the compiled row loop whenever a full collection finds none of the objects that it was made for. */
const specimens: unknown[] = [];

function shortcutOf({ base, modifier }: PgType): number {
  if (base === 'timestamp' || base === 'timestamptz') return modifier < 0 || modifier >= 3 ? TIMESTAMP : NONE;
  if (base === 'text' || base === 'varchar' || base === 'bpchar' || base === 'enum') return TEXT;
  return { int4: INT4, int8: INT8, float8: FLOAT8, bool: BOOL }[base] ?? NONE;
}

/** Writes the binary COPY format. Every chunk is the same memory, so each is sent before the next is asked for. */
export class BinaryRows {
  readonly format = 'binary';
  readonly #slots: Slot[];
  readonly #out = new Output(CHUNK_BYTES + 8192);

  constructor(columns: readonly PgColumn[], fields: readonly string[], puts: readonly Put[]) {
    this.#slots = columns.map(({ name, resolved }, index) => ({
      field: fields[index]!,
      name,
      put: puts[index]!,
      shortcut: shortcutOf(resolved),
      maxLength: resolved.modifier < 4 ? SHORT_TEXT : Math.min(SHORT_TEXT, resolved.modifier - 4),
    }));
    this.#out.at = this.#out.bytes.write(HEADER, 'latin1');
    if (specimens.length === 0) specimens.push(new Output(0), this.#slots);
  }

  /** `first` is the position of the first row, for errors. */
  *chunks(rows: Write['rows'], first: number): Generator<Uint8Array> {
    const out = this.#out;
    for (let row = 0; row < rows.length; ) {
      row = fill(out, this.#slots, rows, row, first);
      if (out.at < CHUNK_BYTES) continue;
      yield out.bytes.subarray(0, out.at);
      out.at = 0;
    }
  }

  *end(): Generator<Uint8Array> {
    const out = this.#out;
    out.reserve(2);
    out.view.setInt16(out.at, -1);
    yield out.bytes.subarray(0, out.at + 2);
  }
}

/** Writes rows until a chunk is full, and gives the next row. */
function fill(out: Output, slots: readonly Slot[], rows: Write['rows'], from: number, first: number): number {
  const room = 2 + slots.length * (4 + SHORT_TEXT);
  let row = from;
  for (; row < rows.length && out.at < CHUNK_BYTES; row++) {
    const values = rows[row]!;
    out.reserve(room);
    let { view, bytes, at } = out;
    view.setInt16(at, slots.length);
    at += 2;
    for (let index = 0; index < slots.length; index++) {
      const slot = slots[index]!;
      const value = values[slot.field];
      const size = value === null ? -1 : putCommon(view, bytes, at + 4, slot, value);
      if (size === -2) {
        out.at = at;
        slot.put(out, value, first + row, slot.name);
        out.reserve(room);
        ({ view, bytes, at } = out);
      } else {
        view.setInt32(at, size);
        at += size < 0 ? 4 : 4 + size;
      }
    }
    out.at = at;
  }
  return row;
}

/** Gives the size that it wrote, or -2 if the value needs its codec. */
function putCommon(view: DataView, bytes: Uint8Array, at: number, slot: Slot, value: unknown): number {
  const { shortcut } = slot;
  if (typeof value === 'number') {
    if (shortcut === INT4 && (value | 0) === value) {
      view.setInt32(at, value);
      return 4;
    }
    if (shortcut === FLOAT8) view.setFloat64(at, value);
    else if (shortcut === INT8 && Number.isSafeInteger(value)) setSafeInteger(view, at, value);
    else return -2;
    return 8;
  }
  if (typeof value === 'string') {
    const { length } = value;
    if (shortcut !== TEXT || length > slot.maxLength) return -2;
    for (let i = 0; i < length; i++) {
      const code = value.charCodeAt(i);
      if (code === 0 || code > 127) return -2;
      bytes[at + i] = code;
    }
    return length;
  }
  if (shortcut === BOOL && typeof value === 'boolean') {
    bytes[at] = value ? 1 : 0;
    return 1;
  }
  if (shortcut !== TIMESTAMP || !(value instanceof Date)) return -2;
  const micros = (value.getTime() - EPOCH_MS) * 1000;
  if (!(Math.abs(micros) <= Number.MAX_SAFE_INTEGER)) return -2;
  setSafeInteger(view, at, micros);
  return 8;
}
