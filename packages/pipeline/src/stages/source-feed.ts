import type { Source } from '@rivulet/core';
import { lengthOf, NONE, openReader, type Reader, type ReaderHost, warn } from '@rivulet/core/internal';
import type { Execution } from '../builder/execution.js';
import type { Progress, Ticket } from '../checkpoint/ticket.js';
import { Stopwatch } from '../watch/stopwatch.js';
import type { Feed, FeedHost, Shape } from './feed.js';

/** The top of a pipeline: reads the source, and gives each item its checkpoint ticket. */
export class SourceFeed<T> implements Feed<T>, ReaderHost {
  host!: FeedHost;
  ticket: Ticket | undefined;
  readonly shape: Shape;
  readonly stopwatch: Stopwatch = new Stopwatch();
  itemsRead = 0;
  /** Those that the checkpoint had as finished. */
  itemsSkipped = 0;
  /** The source has been asked for an item, and has not answered. */
  isAwaited = false;
  readonly #reader: Reader<T>;
  readonly #execution: Execution;
  #progress: Progress<T> | undefined;
  readonly #closing: Promise<unknown>;
  #beginClosing!: () => void;
  #flowing = false;
  /** Settles, and never rejects, once the source has closed. */
  closed: Promise<unknown> | undefined;

  constructor(source: Source<T>, execution: Execution) {
    this.#execution = execution;
    this.#reader = openReader(source, this);
    this.shape = {
      total: execution.options.total ?? lengthOf(source),
      countsSkipped: true,
      batches: false,
      bulky: false,
    };
    // Chained here, since a stop may come from inside the source's own `next`, or in an aborter's async context.
    this.#closing = new Promise<void>((resolve) => {
      this.#beginClosing = resolve;
    })
      .then(() => {
        this.host.pump();
        return this.#reader.close();
      })
      .catch((cause: unknown) => warn(`Closing the source of "${execution.name}" threw`, { cause }));
  }

  get ended(): boolean {
    return this.#flowing ? this.#reader.ended : this.closed !== undefined;
  }

  /** The items that have been skipped, or are known to be when their turn comes. */
  get expectedSkips(): number {
    return Math.max(this.itemsSkipped, this.#progress?.sureSkips ?? 0);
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
    return this.#progress ? this.#readUnfinished(this.#progress) : this.#next();
  }

  close(): void {
    this.#flowing = this.isAwaited = false;
    this.closed = this.#closing;
    this.#beginClosing();
  }

  pump(): void {
    this.isAwaited = false;
    this.host.pump();
  }

  mustPause(): boolean {
    return this.host.mustPause();
  }

  failSource(error: unknown): void {
    this.#execution.failSource(error);
  }

  #next(): T | typeof NONE {
    const item = this.stopwatch.isArmed ? this.#timedRead() : this.#reader.read();
    if (typeof item === 'symbol' && item === NONE) this.isAwaited = !this.#reader.ended;
    else this.itemsRead++;
    return item;
  }

  #timedRead(): T | typeof NONE {
    return this.stopwatch.time(() => this.#reader.read());
  }

  #readUnfinished(progress: Progress<T>): T | typeof NONE {
    do {
      const item = this.#next();
      if (item === NONE) break;
      try {
        this.ticket = progress.admit(item);
        if (this.ticket) return item;
        this.itemsSkipped++;
      } catch (error) {
        this.failSource(error);
      }
    } while (this.#flowing && !this.mustPause());
    return NONE;
  }
}
