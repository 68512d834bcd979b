import { NONE, type Reader, type ReaderHost } from './reader.js';

export class ArrayReader<T> implements Reader<T> {
  readonly #items: readonly T[];
  readonly #host: ReaderHost;
  #position = 0;

  constructor(items: readonly T[], host: ReaderHost) {
    this.#items = items;
    this.#host = host;
  }

  get ended(): boolean {
    return this.#position >= this.#items.length;
  }

  read(): T | typeof NONE {
    try {
      if (this.#position < this.#items.length) return this.#items[this.#position++] as T;
    } catch (error) {
      // A proxy or a getter.
      this.#host.failSource(error);
    }
    return NONE;
  }

  readMany(count: number): T[] {
    const items = this.#items.slice(this.#position, this.#position + count);
    this.#position += items.length;
    return items;
  }

  close(): void {}
}

export class IteratorReader<T> implements Reader<T> {
  ended = false;
  readonly #source: Iterable<T>;
  readonly #host: ReaderHost;
  #iterator: Iterator<T> | undefined;

  constructor(source: Iterable<T>, host: ReaderHost) {
    this.#source = source;
    this.#host = host;
  }

  read(): T | typeof NONE {
    if (this.ended) return NONE;
    try {
      this.#iterator ??= this.#source[Symbol.iterator]();
      const step = this.#iterator.next();
      if (!step.done) return step.value;
    } catch (error) {
      this.ended = true;
      this.#host.failSource(error);
    }
    this.ended = true;
    return NONE;
  }

  close(): unknown {
    if (this.ended) return undefined;
    this.ended = true;
    // A source that was never opened may be an iterator itself, and hold something.
    return (this.#iterator ?? (this.#source as Partial<Iterator<T>>)).return?.();
  }
}
