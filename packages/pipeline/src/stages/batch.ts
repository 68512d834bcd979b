import { Batcher, NONE, type Reader, type ReaderHost } from '@rivulet/core/internal';
import type { Execution } from '../builder/execution.js';
import type { BatchStageOptions } from '../builder/options.js';
import type { Ticket } from '../checkpoint/ticket.js';
import { StageError } from '../errors.js';
import { BatchTicket } from './batch-ticket.js';
import type { Feed, FeedHost, Shape } from './feed.js';

/** Core's batcher between two stages. It has no run of its own: the stage below drives it. */
export class Batch<T> implements Feed<T[]>, ReaderHost {
  host!: FeedHost;
  ticket: Ticket | undefined;
  readonly shape: Shape;
  readonly #name: string;
  readonly #execution: Execution;
  readonly #batcher: Batcher<T>;
  /** Those of the items that the batcher holds. */
  readonly #tickets: Ticket[] = [];
  #closed = false;

  constructor(input: Feed<T>, execution: Execution, size: number, options: BatchStageOptions<T>) {
    const { total, countsSkipped, batches } = input.shape;
    this.shape = { total: batches ? undefined : total, countsSkipped, batches: true, bulky: true };
    this.#name = execution.nameStage(options.name ?? 'batch');
    this.#execution = execution;
    const open = (batcher: ReaderHost): Reader<T> => {
      input.host = batcher;
      return execution.options.checkpoint ? this.#keepingTickets(input) : input;
    };
    this.#batcher = new Batcher(open, { ...options, sizing: { size }, flushOnError: false }, this);
  }

  get ended(): boolean {
    return this.#closed || this.#batcher.ended;
  }

  read(): T[] | typeof NONE {
    const batch = this.#closed ? NONE : this.#batcher.read();
    if (batch !== NONE && this.#tickets.length > 0)
      this.ticket = new BatchTicket(this.#tickets.splice(0, batch.length));
    return batch;
  }

  close(): void {
    this.#closed = true;
    this.#batcher.close();
  }

  pump(): void {
    this.host.pump();
  }

  mustPause(): boolean {
    return this.host.mustPause();
  }

  /** Only `weigh` can fail here. */
  failSource(error: unknown): void {
    this.#execution.fail(new StageError(this.#name, error));
    this.close();
  }

  #keepingTickets(input: Feed<T>): Reader<T> {
    return {
      get ended(): boolean {
        return input.ended;
      },
      read: () => {
        const item = input.read();
        if (item !== NONE) this.#tickets.push(input.ticket!);
        return item;
      },
      close: () => input.close(),
    };
  }
}
