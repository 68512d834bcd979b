import { setImmediate as nextTurn } from 'node:timers/promises';
import { fieldOf, messageOf, now } from '@rivulet/core/internal';
import { hasTables, loadTables } from '../encodings.js';
import { FormatError } from '../errors.js';
import { isGzip } from '../output/sink.js';
import { type Chunks, nameOf, openChunks } from './chunks.js';
import { Decoder } from './decoder.js';
import { gunzipChunks } from './gunzip.js';
import type { Input } from './options.js';
import { Position } from './position.js';

const TURN_MS = 10;
/** A piece's rows are all alive at once, and the collector's time goes by what is alive. */
const PIECE_SIZE = 16 * 1024;

/** An input as pieces of text: never empty, of bounded size, and without the byte-order mark. */
export class TextSource {
  readonly file: string | undefined;
  private readonly raw: Chunks;
  private readonly chunks: Chunks;
  private readonly decoder: Decoder;
  private readonly position: Position = new Position();
  private readonly encoding: string | undefined;
  private tablesWait: AbortController | undefined;
  private rest: Uint8Array | string = '';
  private started = false;
  private ended = false;
  private lastTurn: number = now();

  constructor(input: Input, encoding: string | undefined) {
    this.file = nameOf(input);
    this.raw = openChunks(input);
    this.chunks = isGzip(this.file ?? '') ? gunzipChunks(this.raw) : this.raw;
    this.decoder = new Decoder(encoding);
    this.encoding = encoding;
    if (!hasTables(encoding)) this.tablesWait = new AbortController();
  }

  /** `undefined` at the end. */
  async read(): Promise<string | undefined> {
    if (this.tablesWait) await loadTables(this.encoding, this.tablesWait.signal);
    for (;;) {
      if (this.decoder.fault !== undefined) throw this.error(this.decoder.fault);
      if (this.ended) return undefined;
      if (now() - this.lastTurn > TURN_MS) {
        await nextTurn();
        this.lastTurn = now();
        if (this.ended) return undefined;
      }
      const chunk = this.rest.length > 0 ? this.rest : await this.pull();
      let text = this.decode(chunk);
      if (!this.started && text !== '') {
        this.started = true;
        if (text.charCodeAt(0) === 0xfeff) text = text.slice(1);
      }
      this.position.advance(text);
      if (text !== '') return text;
    }
  }

  async open(): Promise<void> {
    if (this.tablesWait) await loadTables(this.encoding, this.tablesWait.signal);
    if (!this.ended) await this.raw.open?.();
  }

  close(): Promise<void> {
    this.ended = true;
    this.tablesWait?.abort();
    return this.chunks.close();
  }

  private async pull(): Promise<Uint8Array | string | undefined> {
    try {
      return await this.chunks.read();
    } catch (cause) {
      if (!/^Z_(BUF|DATA)_ERROR$/.test(String(fieldOf(cause, 'code')))) throw cause;
      throw this.error(`the gzip data is cut short or damaged (${messageOf(cause)})`, { cause });
    }
  }

  private decode(chunk: Uint8Array | string | undefined): string {
    if (chunk === undefined) {
      this.ended = true;
      return this.decoder.decode(undefined);
    }
    if (typeof chunk === 'string') {
      this.rest = chunk.slice(PIECE_SIZE);
      // Bytes that came before this text go first.
      return this.decoder.flush() + (this.decoder.fault === undefined ? chunk.slice(0, PIECE_SIZE) : '');
    }
    this.rest = chunk.subarray(PIECE_SIZE);
    return this.decoder.decode(
      Buffer.from(chunk.buffer, chunk.byteOffset, Math.min(chunk.length, PIECE_SIZE)),
    );
  }

  private error(reason: string, options?: { cause: unknown }): FormatError {
    const { line, column } = this.position;
    return new FormatError(reason, { file: this.file, line, column }, options);
  }
}
