import { now, Timer } from '@rivulet/core/internal';
import { ExpiryHeap } from '../expiry-heap.js';
import type { Ticket } from './ticket.js';

/** One timer for every job's `maxWaitMs`. */
export class Expiries<T, R> {
  readonly #heap = new ExpiryHeap<Ticket<T, R>>((ticket) => ticket.extras!);
  readonly #expire: (ticket: Ticket<T, R>) => void;
  #timer: Timer | undefined;
  #firesAt = Infinity;
  /** The `setTimeout` that armed it. A timer of fake ones that were removed never fires. */
  #timers: unknown;

  constructor(expire: (ticket: Ticket<T, R>) => void) {
    this.#expire = expire;
  }

  add(ticket: Ticket<T, R>): void {
    this.#heap.add(ticket);
    if (this.#heap.size === 1) this.#timer?.holdProcess(true);
    this.#arm();
  }

  remove(ticket: Ticket<T, R>): void {
    // Left armed, since another job is likely to follow.
    if (this.#heap.remove(ticket) && this.#heap.size === 0) this.#timer?.holdProcess(false);
  }

  close(): void {
    this.#timer?.cancel();
  }

  #arm(): void {
    const { size, nextAt } = this.#heap;
    if (size === 0 || (nextAt >= this.#firesAt && this.#timers === setTimeout)) return;
    this.#timer?.cancel();
    this.#firesAt = nextAt;
    this.#timers = setTimeout;
    this.#timer = new Timer(this.#firesAt - now(), () => this.#fire());
  }

  #fire(): void {
    const time = now();
    for (let first = this.#heap.dueBy(time); first; first = this.#heap.dueBy(time)) {
      this.remove(first);
      this.#expire(first);
    }
    this.#timer = undefined;
    this.#firesAt = Infinity;
    this.#arm();
  }
}
