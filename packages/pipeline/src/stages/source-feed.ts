import type { Source } from '@rivulet/core';
import { lengthOf, NONE, openReader, type Reader, type ReaderHost, warn } from '@rivulet/core/internal';
import type { Execution } from '../builder/execution.js';
import type { Progress, Ticket } from '../checkpoint/ticket.js';
import type { Feed, FeedHost, Shape } from './feed.js';

/** The top of a pipeline: reads the source, and gives each item its checkpoint ticket. */
export class SourceFeed<T> implements Feed<T>, ReaderHost {
  host!: FeedHost;
  ticket: Ticket | undefined;
  readonly shape: Shape;
  readonly #reader: Reader<T>;
  readonly #execution: Execution;
  #progress: Progress<T> | undefined;
  #flowing = false;
  /** Settles, and never rejects, once the source has closed. */
  closed: Promise<unknown> | undefined;

  constructor(source: Source<T>, execution: Execution) {
    this.#execution = execution;
    this.#reader = openReader(source, this);
    this.shape = { total: execution.options.total ?? lengthOf(source), batches: false, bulky: false };
  }

  get ended(): boolean {
    return this.#flowing ? this.#reader.ended : this.closed !== undefined;
  }

  /** Nothing is read before this, so that every stage is listening when the first item comes. */
  open(progress: Progress<T> | undefined): void {
    if (this.closed) return;
    this.#progress = progress;
    this.#flowing = true;
    this.host.pump();
  }

  read(): T | typeof NONE {
    if (!this.#flowing) return NONE;
    return this.#progress ? this.#readUnfinished(this.#progress) : this.#reader.read();
  }

  close(): void {
    this.#flowing = false;
    // A microtask later, because the stop may have come from inside the source's own `next`.
    this.closed ??= Promise.resolve()
      .then(() => {
        this.host.pump();
        return this.#reader.close();
      })
      .catch((cause: unknown) => warn(`Closing the source of "${this.#execution.name}" threw`, { cause }));
  }

  pump(): void {
    this.host.pump();
  }

  mustPause(): boolean {
    return this.host.mustPause();
  }

  failSource(error: unknown): void {
    this.#execution.failSource(error);
  }

  #readUnfinished(progress: Progress<T>): T | typeof NONE {
    do {
      const item = this.#reader.read();
      if (item === NONE) break;
      try {
        this.ticket = progress.admit(item);
        if (this.ticket) return item;
      } catch (error) {
        this.failSource(error);
      }
    } while (this.#flowing && !this.mustPause());
    return NONE;
  }
}
