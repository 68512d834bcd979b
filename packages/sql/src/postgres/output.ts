/** A growing buffer of binary COPY data. Each value is written after its length. */
export class Output {
  bytes: Buffer;
  view: DataView;
  at = 0;

  constructor(size: number) {
    this.bytes = Buffer.allocUnsafeSlow(size);
    this.view = new DataView(this.bytes.buffer);
  }

  /** May replace `bytes` and `view`. */
  reserve(size: number): void {
    if (this.at + size <= this.bytes.length) return;
    const bytes = Buffer.allocUnsafeSlow(Math.max(this.at + size, this.bytes.length * 2));
    this.bytes.copy(bytes, 0, 0, this.at);
    this.bytes = bytes;
    this.view = new DataView(bytes.buffer);
  }

  /** Writes a number alone, with no length before it. */
  word(value: number): void {
    this.reserve(4);
    this.view.setInt32(this.at, value);
    this.at += 4;
  }

  /** Makes room for a value and gives its offset. Read `bytes` and `view` afterwards. */
  field(size: number): number {
    this.word(size);
    this.reserve(size);
    this.at += size;
    return this.at - size;
  }

  text(text: string, encoding: 'utf8' | 'hex' = 'utf8'): void {
    const at = this.field(Buffer.byteLength(text, encoding));
    this.bytes.write(text, at, encoding);
  }

  int32(value: number): void {
    this.word(4);
    this.word(value);
  }

  int64(value: number | bigint): void {
    const at = this.field(8);
    if (typeof value === 'bigint') this.view.setBigInt64(at, value);
    else setSafeInteger(this.view, at, value);
  }
}

/** Writes 64 bits without making a BigInt. */
export function setSafeInteger(view: DataView, at: number, value: number): void {
  const high = Math.floor(value / 4_294_967_296);
  view.setInt32(at, high);
  view.setUint32(at + 4, value - high * 4_294_967_296);
}
