import { anAmount } from '../options/rules.js';
import type { InBatchesOptions } from '../options/types.js';
import { now, Timer } from '../time/clock.js';
import { NONE, type Reader, type ReaderHost } from './reader.js';

export interface Batching<T> extends Omit<InBatchesOptions<T>, 'batchSize'> {
  /** Read again for each batch, since it may tune itself. */
  sizing: { readonly size: number };
  /** Hand over the items gathered so far before reporting an error of the source. */
  flushOnError: boolean;
}

/** Groups a source's items by count, weight and time. It reads only when asked for a batch. */
export class Batcher<T> implements Reader<T[]>, ReaderHost {
  readonly #reader: Reader<T>;
  readonly #host: ReaderHost;
  readonly #sizing: { readonly size: number };
  readonly #timeoutMs: number;
  readonly #maxWeight: number;
  readonly #weigh: ((item: T) => number) | undefined;
  readonly #flushOnError: boolean;
  #batch: T[] = [];
  #weight = 0;
  #firstItemAt: number | undefined;
  #timer: Timer | undefined;
  #overdue = false;
  #failure: { error: unknown } | undefined;

  constructor(open: (host: ReaderHost) => Reader<T>, batching: Batching<T>, host: ReaderHost) {
    this.#reader = open(this);
    this.#host = host;
    this.#sizing = batching.sizing;
    this.#timeoutMs = batching.batchTimeoutMs ?? Infinity;
    this.#maxWeight = batching.maxBatchWeight ?? Infinity;
    this.#weigh = batching.weigh;
    this.#flushOnError = batching.flushOnError;
  }

  get ended(): boolean {
    return this.#reader.ended && this.#batch.length === 0 && this.#failure === undefined;
  }

  read(): T[] | typeof NONE {
    const reader = this.#reader;
    try {
      if (reader.readMany && !this.#weigh) return reader.ended ? NONE : reader.readMany(this.#sizing.size);
      const full = this.#failure === undefined && this.#fill();
      if (full) return full;
    } catch (error) {
      this.#failure = { error };
    }
    if (this.#failure) {
      if (this.#flushOnError && this.#batch.length > 0) return this.#flush();
      this.#host.failSource(this.#failure.error);
      return NONE;
    }
    if (this.#batch.length === 0) return NONE;
    if (reader.ended || this.#overdue) return this.#flush();
    if (this.#firstItemAt !== undefined) {
      this.#timer ??= new Timer(this.#firstItemAt + this.#timeoutMs - now(), () => {
        this.#overdue = true;
        this.#host.pump();
      });
    }
    return NONE;
  }

  close(): unknown {
    this.#timer?.cancel();
    return this.#reader.close();
  }

  pump(): void {
    // An item that arrives while every slot is busy has still started its batch's clock.
    this.#noteFirstItem();
    this.#host.pump();
  }

  failSource(error: unknown): void {
    this.#failure = { error };
    if (this.#flushOnError) this.#host.pump();
    else this.#host.failSource(error);
  }

  mustPause(): boolean {
    return this.#host.mustPause();
  }

  #fill(): T[] | undefined {
    const { size } = this.#sizing;
    const weigh = this.#weigh;
    let isFirstRead = true;
    while (this.#batch.length < size && this.#weight < this.#maxWeight) {
      if (!isFirstRead && this.mustPause()) return undefined;
      isFirstRead = false;
      const item = this.#reader.read();
      if (item === NONE) return undefined;
      const weight = weigh ? weigh(item) : 0;
      if (weigh) anAmount(weight, 'What weigh returns');
      const full =
        this.#batch.length > 0 && this.#weight + weight > this.#maxWeight ? this.#flush() : undefined;
      this.#batch.push(item);
      this.#weight += weight;
      this.#noteFirstItem();
      if (full) return full;
    }
    return this.#flush();
  }

  #noteFirstItem(): void {
    if (this.#timeoutMs < Infinity) this.#firstItemAt ??= now();
  }

  #flush(): T[] {
    const batch = this.#batch;
    this.#timer?.cancel();
    this.#batch = [];
    this.#weight = 0;
    this.#timer = this.#firstItemAt = undefined;
    this.#overdue = false;
    return batch;
  }
}
