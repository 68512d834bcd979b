import { now, Timer } from '@rivulet/core/internal';
import type { Ticket } from './ticket.js';

/** One timer for every job's `maxWaitMs`. A binary heap, since each job may have its own. */
export class Expiries<T, R> {
  readonly #heap: Ticket<T, R>[] = [];
  readonly #expire: (ticket: Ticket<T, R>) => void;
  #timer: Timer | undefined;
  #firesAt = Infinity;

  constructor(expire: (ticket: Ticket<T, R>) => void) {
    this.#expire = expire;
  }

  add(ticket: Ticket<T, R>): void {
    this.#rise(ticket, this.#heap.length);
    if (this.#heap.length === 1) this.#timer?.holdProcess(true);
    this.#arm();
  }

  remove(ticket: Ticket<T, R>): void {
    const heap = this.#heap;
    let gap = ticket.extras!.position;
    if (gap < 0) return;
    ticket.extras!.position = -1;
    const last = heap.pop()!;
    // Left armed, since another job is likely to follow.
    if (heap.length === 0) this.#timer?.holdProcess(false);
    if (last === ticket) return;
    for (let child = 2 * gap + 1; child < heap.length; child = 2 * gap + 1) {
      if (child + 1 < heap.length && dueAt(heap[child + 1]!) < dueAt(heap[child]!)) child++;
      if (dueAt(heap[child]!) >= dueAt(last)) break;
      this.#put(heap[child]!, gap);
      gap = child;
    }
    this.#rise(last, gap);
  }

  close(): void {
    this.#timer?.cancel();
  }

  #rise(ticket: Ticket<T, R>, from: number): void {
    let gap = from;
    while (gap > 0 && dueAt(this.#heap[(gap - 1) >> 1]!) > dueAt(ticket)) {
      this.#put(this.#heap[(gap - 1) >> 1]!, gap);
      gap = (gap - 1) >> 1;
    }
    this.#put(ticket, gap);
  }

  #put(ticket: Ticket<T, R>, position: number): void {
    this.#heap[position] = ticket;
    ticket.extras!.position = position;
  }

  #arm(): void {
    const first = this.#heap[0];
    if (first === undefined || dueAt(first) >= this.#firesAt) return;
    this.#timer?.cancel();
    this.#firesAt = dueAt(first);
    this.#timer = new Timer(this.#firesAt - now(), () => this.#fire());
  }

  #fire(): void {
    const time = now();
    for (let first = this.#heap[0]; first && dueAt(first) <= time; first = this.#heap[0]) {
      this.remove(first);
      this.#expire(first);
    }
    this.#timer = undefined;
    this.#firesAt = Infinity;
    this.#arm();
  }
}

function dueAt<T, R>(ticket: Ticket<T, R>): number {
  return ticket.extras!.expiresAt;
}
