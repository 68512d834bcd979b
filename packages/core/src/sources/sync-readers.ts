import { NONE, type Reader } from './reader.js';

export class ArrayReader<T> implements Reader<T> {
  readonly #items: readonly T[];
  #position = 0;

  constructor(items: readonly T[]) {
    this.#items = items;
  }

  get ended(): boolean {
    return this.#position >= this.#items.length;
  }

  read(): T | typeof NONE {
    return this.#position < this.#items.length ? (this.#items[this.#position++] as T) : NONE;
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
  #iterator: Iterator<T> | undefined;

  constructor(source: Iterable<T>) {
    this.#source = source;
  }

  read(): T | typeof NONE {
    if (this.ended) return NONE;
    try {
      this.#iterator ??= this.#source[Symbol.iterator]();
      const step = this.#iterator.next();
      if (!step.done) return step.value;
    } catch (error) {
      this.ended = true;
      throw error;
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
