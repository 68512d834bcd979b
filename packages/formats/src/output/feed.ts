import { inBatches, type Source } from '@rivulet/core';
import { onAbort } from '@rivulet/core/internal';
import { isUnicode, lostCharacter, MARK, tryEncode } from './encoder.js';
import type { Layout } from './layout.js';
import type { Sink } from './sink.js';
import { locate } from './unwritable-error.js';

const CHUNK_CHARACTERS = 64 * 1024;
const CHUNK_ROWS = 4096;
/** How long a row of a slow source waits for others to be written with. */
const LINGER_MS = 20;

export interface Encoding {
  encoding: string;
  /** `'if-needed'` protects text that itself starts with the mark's character, which a reader would drop. */
  mark: boolean | 'if-needed';
}

/** Turns a source into chunks of bytes. Core reads it, and so paces and closes it. */
export class Feed<T> {
  rows = 0;
  readonly #file: string | undefined;
  readonly #batches: AsyncIterator<T[]>;
  #layout: Layout<T> | undefined;
  #texts: string[] = [];
  #closed: Promise<unknown> | undefined;

  constructor(source: Source<T>, file: string | undefined) {
    this.#file = file;
    this.#batches = inBatches(source, {
      batchSize: CHUNK_ROWS,
      batchTimeoutMs: LINGER_MS,
      maxBatchWeight: CHUNK_CHARACTERS,
      // A row is laid out the moment it is read, since a source may reuse one object for all its rows.
      weigh: (item) => this.#add(item),
    })[Symbol.asyncIterator]();
  }

  async pour(
    layout: Layout<T>,
    { encoding, mark }: Encoding,
    sink: Sink,
    signal: AbortSignal,
  ): Promise<void> {
    this.#layout = layout;
    const forget = onAbort(signal, () => void this.close());
    try {
      for (let done = false; !done; mark = false) {
        signal.throwIfAborted();
        done = (await this.#batches.next()).done === true;
        signal.throwIfAborted();
        const texts = this.#texts;
        this.#texts = [];
        let text = texts.join('') + (done ? (layout.end?.() ?? '') : '');
        if (mark === 'if-needed' ? isUnicode(encoding) && text.startsWith(MARK) : mark) text = MARK + text;
        if (text !== '') await sink(tryEncode(text, encoding) ?? this.#refuse(text, texts, encoding));
      }
    } finally {
      forget();
    }
  }

  close(): Promise<unknown> {
    this.#closed ??= Promise.resolve(this.#batches.return?.()).catch(() => {});
    return this.#closed;
  }

  #add(item: T): number {
    try {
      const text = (this.#layout as Layout<T>).row(item);
      this.#texts.push(text);
      this.rows++;
      return text.length;
    } catch (error) {
      throw locate(error, this.#file, this.rows);
    }
  }

  #refuse(text: string, texts: string[], encoding: string): never {
    const index = texts.findIndex((each) => !tryEncode(each, encoding));
    const row = index < 0 ? undefined : this.rows - texts.length + index;
    throw locate(lostCharacter(text, encoding), this.#file, row);
  }
}
