import { isThenable, onAbort } from '@rivulet/core/internal';
import { FormatError } from '../errors.js';
import { checkInput } from './chunks.js';
import type { Input, ReadOptions, SchemaOption } from './options.js';
import { Batch, type Parser } from './parser.js';
import { describeIssues, keysOf, type SchemaResult } from './schema.js';
import { TextSource } from './text-source.js';

/** Rows, read as they are asked for. The input is closed at the end, and on `break`, error or abort. */
export interface RowReader<Row> extends AsyncIterableIterator<Row>, AsyncDisposable {
  /** Stops reading and closes the input. */
  close(): Promise<void>;
}

/** Every reader is this and a parser. The caller has checked `options`. */
export function readRows<Row>(
  input: Input,
  options: ReadOptions & SchemaOption,
  createParser: (file: string | undefined) => Parser,
): RowReader<Row> {
  checkInput(input);
  const source = new TextSource(input, options.encoding);
  return new Rows<Row>(source, createParser(source.file), { ...options });
}

/** Opens a reader's file ahead of its first row. A failure is left for that row to report. */
export function openEarly(reader: AsyncIterable<unknown>): Promise<void> {
  return Rows.sourceOf(reader as Rows<unknown>).open();
}

const DONE: IteratorReturnResult<undefined> = Object.freeze({ done: true, value: undefined });

/** Written by hand: an async generator costs several promises for each row. */
class Rows<Row> implements RowReader<Row> {
  readonly #source: TextSource;
  readonly #parser: Parser;
  readonly #options: ReadOptions & SchemaOption;
  #batch: Batch = new Batch();
  #index = 0;
  /** Rows before this index need no more work. */
  #ready = 0;
  #waiting = 0;
  #last: Promise<unknown> | undefined;
  #inputEnded = false;
  #failure: { error: unknown } | undefined;
  #closing: Promise<void> | undefined;
  #interrupt: (() => void) | undefined;
  #unwatch: (() => void) | undefined;

  constructor(source: TextSource, parser: Parser, options: ReadOptions & SchemaOption) {
    this.#source = source;
    this.#parser = parser;
    this.#options = options;
  }

  static sourceOf(rows: Rows<unknown>): TextSource {
    return rows.#source;
  }

  [Symbol.asyncIterator](): this {
    if (this.#closing !== undefined && this.#failure === undefined) {
      throw new TypeError('This reader has ended. Call the read function again to read the input again');
    }
    return this;
  }

  next(): Promise<IteratorResult<Row, undefined>> {
    if (this.#index < this.#ready && this.#waiting === 0) {
      return Promise.resolve({ done: false, value: this.#batch.rows[this.#index++] as Row });
    }
    const advance = (): Promise<IteratorResult<Row, undefined>> => this.#advance();
    const result = this.#waiting++ === 0 ? advance() : this.#last!.then(advance, advance);
    this.#last = result;
    return result;
  }

  async return(): Promise<IteratorResult<Row, undefined>> {
    await this.close();
    return DONE;
  }

  close(): Promise<void> {
    return this.#stop(undefined);
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  #stop(failure: { error: unknown } | undefined): Promise<void> {
    this.#failure = failure;
    this.#ready = 0;
    this.#batch = new Batch();
    this.#unwatch?.();
    this.#interrupt?.();
    this.#closing ??= this.#source.close();
    return this.#closing;
  }

  async #advance(): Promise<IteratorResult<Row, undefined>> {
    const { signal, schema, onBadRow } = this.#options;
    try {
      if (signal !== undefined && this.#unwatch === undefined && this.#closing === undefined) {
        signal.throwIfAborted();
        this.#unwatch = onAbort(signal, () => void this.#stop({ error: signal.reason }));
      }
      while (this.#closing === undefined) {
        const batch = this.#batch;
        if (this.#index === batch.rows.length) {
          if (this.#inputEnded) break;
          await this.#refill();
          continue;
        }
        const index = this.#index++;
        const row = batch.rows[index];
        let error = batch.errors?.get(index);
        if (error === undefined) {
          if (schema === undefined) return { done: false, value: row as Row };
          const pending = schema['~standard'].validate(row);
          const result = isThenable(pending) ? await this.#unlessStopped(pending) : pending;
          if (this.#closing !== undefined) break;
          const { issues, value } = result as SchemaResult<Row> & { value: Row };
          if (!issues) return { done: false, value };
          const [key] = keysOf(issues[0]);
          const column =
            (key === undefined ? undefined : this.#parser.columnOf?.(key)) ?? batch.columns[index];
          const place = { file: this.#source.file, line: batch.lines[index]!, column };
          error = new FormatError(describeIssues(issues), place);
          // Issues may hold the row's values, so logging the error does not print them.
          Object.defineProperty(error, 'issues', { value: issues });
        }
        if (onBadRow === undefined) throw error;
        await this.#unlessStopped(onBadRow({ row, error }));
      }
      if (this.#failure !== undefined) throw this.#failure.error;
      await this.close();
      return DONE;
    } catch (error) {
      await this.close();
      throw error;
    } finally {
      this.#waiting--;
    }
  }

  #unlessStopped<T>(work: T | PromiseLike<T>): Promise<T | undefined> {
    return new Promise((resolve, reject) => {
      this.#interrupt = () => resolve(undefined);
      Promise.resolve(work).then(resolve, reject);
      if (this.#closing !== undefined) resolve(undefined);
    });
  }

  async #refill(): Promise<void> {
    const text = await this.#unlessStopped(this.#source.read());
    if (this.#closing !== undefined) return;
    const batch = new Batch();
    try {
      this.#inputEnded = text === undefined;
      if (text === undefined) this.#parser.end(batch);
      else this.#parser.push(text, batch);
    } catch (error) {
      this.#inputEnded = true;
      this.#failure = { error };
    }
    if (this.#closing !== undefined) return;
    this.#batch = batch;
    this.#index = 0;
    this.#ready = batch.errors === undefined && this.#options.schema === undefined ? batch.rows.length : 0;
  }
}
