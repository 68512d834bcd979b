import { NONE } from '@rivulet/core/internal';
import type { Ticket } from '../checkpoint/ticket.js';
import type { Feed, FeedHost, Shape } from './feed.js';

/** Passes the first `count` items, and stops everything above as the last one goes by. */
export class Take<T> implements Feed<T> {
  readonly shape: Shape;
  readonly #input: Feed<T>;
  #left: number;
  #closed = false;
  /** Set for `take(0)`, which must not end before the stages below have started. */
  #tooEarly: boolean;

  constructor(input: Feed<T>, count: number) {
    const { total, batches } = input.shape;
    this.shape = {
      ...input.shape,
      total: total === undefined || batches ? undefined : Math.min(total, count),
    };
    this.#input = input;
    this.#left = count;
    this.#tooEarly = count === 0;
  }

  get host(): FeedHost {
    return this.#input.host;
  }

  set host(host: FeedHost) {
    this.#input.host = host;
  }

  get ticket(): Ticket | undefined {
    return this.#input.ticket;
  }

  get ended(): boolean {
    return !this.#tooEarly && (this.#closed || this.#input.ended);
  }

  read(): T | typeof NONE {
    const item = this.#left > 0 ? this.#input.read() : NONE;
    if (item !== NONE) this.#left--;
    if (this.#left === 0) this.close();
    return item;
  }

  close(): void {
    if (this.#closed) return;
    this.#closed = true;
    this.#input.close();
    if (!this.#tooEarly) return;
    Promise.resolve().then(() => {
      this.#tooEarly = false;
      this.host.pump();
    });
  }
}
