import {
  Fifo,
  NONE,
  openReader,
  type Reader,
  type ReaderHost,
  type Source,
  warn,
} from '@rivulet/core/internal';

/** A source that has something to say: its next item, or its error. */
type Turn<T> = { readonly reader: Reader<T>; readonly item: T } | { readonly error: unknown };

/** Reads many sources as one. Each is read one item ahead, and then goes to the back of the line. */
export class FairReader<T> implements Reader<T> {
  readonly #host: ReaderHost;
  /** The sources that have not ended. */
  readonly #open = new Set<Reader<T>>();
  readonly #line = new Fifo<Turn<T>>();
  #hasStarted = false;
  #hasFailed = false;

  constructor(sources: readonly Source<T>[], host: ReaderHost) {
    this.#host = host;
    for (const source of sources) {
      const reader: Reader<T> = openReader(source, {
        pump: () => {
          this.#poll(reader);
          host.pump();
        },
        failSource: (error) => {
          // It waits its turn, so that the items which came before it are not lost.
          this.#line.push({ error });
          this.#hasFailed = true;
          this.#open.delete(reader);
          host.pump();
        },
        mustPause: () => host.mustPause(),
      });
      this.#open.add(reader);
    }
  }

  get ended(): boolean {
    return this.#open.size === 0 && this.#line.size === 0 && !this.#hasFailed;
  }

  read(): T | typeof NONE {
    if (!this.#hasStarted) {
      this.#hasStarted = true;
      for (const reader of this.#open) this.#poll(reader);
    }
    const turn = this.#line.shift();
    if (turn === undefined) return NONE;
    if ('error' in turn) {
      this.#host.failSource(turn.error);
      return NONE;
    }
    this.#poll(turn.reader);
    return turn.item;
  }

  close(): Promise<unknown> {
    return Promise.all(
      Array.from(this.#open, async (reader) => {
        try {
          await reader.close();
        } catch (cause) {
          warn('Closing a source of "merge" threw', { cause });
        }
      }),
    );
  }

  #poll(reader: Reader<T>): void {
    if (this.#hasFailed) return;
    const item = reader.read();
    if (item !== NONE) this.#line.push({ reader, item: item as T });
    else if (reader.ended) this.#open.delete(reader);
  }
}
