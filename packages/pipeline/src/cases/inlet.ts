import { Fifo, NONE } from '@rivulet/core/internal';
import type { Ticket } from '../checkpoint/ticket.js';
import type { Feed, FeedHost, Shape } from '../stages/feed.js';

/** The items that wait for one lane. */
export class Inlet<T> implements Feed<T> {
  host!: FeedHost;
  ticket: Ticket | undefined;
  readonly shape: Shape;
  readonly #items = new Fifo<T>();
  readonly #tickets = new Fifo<Ticket>();
  readonly #onRoom: () => void;
  #isComplete = false;

  constructor(shape: Shape, onRoom: () => void) {
    this.shape = { ...shape, total: undefined };
    this.#onRoom = onRoom;
  }

  get size(): number {
    return this.#items.size;
  }

  get ended(): boolean {
    return this.#isComplete && this.size === 0;
  }

  put(item: T, ticket: Ticket | undefined): void {
    this.#items.push(item);
    if (ticket) this.#tickets.push(ticket);
    this.host.pump();
  }

  complete(): void {
    if (this.#isComplete) return;
    this.#isComplete = true;
    this.host.pump();
  }

  read(): T | typeof NONE {
    if (this.size === 0) return NONE;
    this.ticket = this.#tickets.shift();
    this.#onRoom();
    return this.#items.shift() as T;
  }

  /** A lane never stops alone: whoever stops it also stops the stages above. */
  close(): void {}
}
