type Read = () => unknown;

const YEAR_ONE_MS = Date.parse('0001-01-01T00:00:00Z');

/** Decodes typed values as [MS-TDS] lays them out, without the driver's help. */
export class TdsReader {
  readonly #bytes: Buffer;
  #at = 0;

  constructor(bytes: Buffer) {
    this.#bytes = bytes;
  }

  get isAtEnd(): boolean {
    return this.#at >= this.#bytes.length;
  }

  take(length: number): Buffer {
    this.#at += length;
    return this.#bytes.subarray(this.#at - length, this.#at);
  }

  uint(length: number): number {
    return this.take(length).readUIntLE(0, length);
  }

  name(): string {
    return this.take(this.uint(1) * 2).toString('utf16le');
  }

  /** Reads a type, and gives the function that reads a value of it. */
  type(): Read {
    const id = this.uint(1);
    if (id === 0xf3) return this.#tableParameter();
    if (id === 0xa5 || id === 0xa7 || id === 0xe7) return this.#string(id);
    if (id === 0x28) return this.#sized(dayOf);
    const size = this.uint(1);
    if (id === 0x26) return this.#sized((bytes) => (size === 8 ? bytes.readBigInt64LE() : intOf(bytes)));
    if (id === 0x68) return this.#sized((bytes) => bytes[0] === 1);
    if (id === 0x6d) return this.#sized((bytes) => (size === 8 ? bytes.readDoubleLE() : bytes.readFloatLE()));
    if (id === 0x24) return this.#sized(uuidOf);
    if (id === 0x2a) return this.#sized((bytes) => momentOf(bytes, size));
    if (id === 0x2b)
      return this.#sized((bytes) => `${momentOf(bytes.subarray(0, -2), size)} ${intOf(bytes.subarray(-2))}`);
    if (id !== 0x6a && id !== 0x6c) throw new Error(`Unknown TDS type ${id}`);
    const scale = this.take(2).readUInt8(1);
    return this.#sized((bytes) => decimalOf(bytes, scale));
  }

  /** The columns of a bulk load or table-valued parameter. */
  columns(): Read[] {
    return Array.from({ length: this.uint(2) }, () => {
      this.take(6);
      const read = this.type();
      this.name();
      return read;
    });
  }

  rows(columns: Read[], rowToken: number): unknown[][] {
    const rows: unknown[][] = [];
    while (this.uint(1) === rowToken) rows.push(columns.map((read) => read()));
    return rows;
  }

  #sized(decode: (bytes: Buffer) => unknown): Read {
    return () => {
      const length = this.uint(1);
      return length === 0 ? null : decode(this.take(length));
    };
  }

  #string(id: number): Read {
    const isMax = this.uint(2) === 0xffff;
    if (id !== 0xa5) this.take(5);
    return () => {
      const head = this.take(isMax ? 8 : 2);
      if (head.every((byte) => byte === 0xff)) return null;
      const parts = isMax ? [] : [this.take(head.readUInt16LE())];
      if (isMax) for (let size = this.uint(4); size > 0; size = this.uint(4)) parts.push(this.take(size));
      const bytes = Buffer.concat(parts);
      return id === 0xa5 ? bytes : bytes.toString(id === 0xe7 ? 'utf16le' : 'latin1');
    };
  }

  #tableParameter(): Read {
    const type = [this.name(), this.name(), this.name()].filter(Boolean).join('.');
    const columns = this.columns();
    this.take(1);
    return () => ({ type, rows: this.rows(columns, 1) });
  }
}

function intOf(bytes: Buffer): number {
  return bytes.length === 1 ? bytes.readUInt8() : bytes.readIntLE(0, bytes.length);
}

function dayOf(bytes: Buffer): string {
  return new Date(YEAR_ONE_MS + bytes.readUIntLE(0, 3) * 86_400_000).toISOString().slice(0, 10);
}

function momentOf(bytes: Buffer, scale: number): string {
  const ms = (bytes.readUIntLE(0, bytes.length - 3) * 1000) / 10 ** scale;
  return `${dayOf(bytes.subarray(-3))} ${new Date(ms).toISOString().slice(11, -1)}`;
}

function decimalOf(bytes: Buffer, scale: number): string {
  const magnitude = BigInt(`0x${Buffer.from(bytes.subarray(1)).reverse().toString('hex')}`);
  const digits = String(magnitude).padStart(scale + 1, '0');
  const text = scale === 0 ? digits : `${digits.slice(0, -scale)}.${digits.slice(-scale)}`;
  return bytes[0] === 0 ? `-${text}` : text;
}

function uuidOf(bytes: Buffer): string {
  const hex = Buffer.from([3, 2, 1, 0, 5, 4, 7, 6].map((at) => bytes.readUInt8(at))).toString('hex');
  return (hex + bytes.toString('hex', 8)).replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');
}
