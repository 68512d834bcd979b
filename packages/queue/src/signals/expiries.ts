import { now, Timer } from '@rivulet/core/internal';

export interface Expiring {
  /** By the monotonic clock. */
  readonly expiresAt: number;
  /** Its place in the heap, or -1. */
  position: number;
}

/** A heap by expiry, served by one timer. An entry that ends early leaves at once, so memory follows the board. */
export class Expiries<T extends Expiring> {
  readonly #heap: T[] = [];
  readonly #onDue: () => void;
  #timer: Timer | undefined;
  #armedFor = Infinity;
  #holders = 0;

  constructor(onDue: () => void) {
    this.#onDue = onDue;
  }

  add(entry: T): void {
    if (entry.expiresAt === Infinity) return;
    this.#heap.push(entry);
    this.#settle(entry, this.#heap.length - 1);
    if (entry.expiresAt < this.#armedFor) this.#arm();
  }

  remove(entry: T): void {
    if (entry.position < 0) return;
    const last = this.#heap.pop()!;
    if (last !== entry) this.#settle(last, entry.position);
    entry.position = -1;
    if (this.#heap.length === 0) this.#arm();
  }

  /** The earliest entry whose time has come. */
  due(): T | undefined {
    const [first] = this.#heap;
    return first !== undefined && first.expiresAt <= now() ? first : undefined;
  }

  /** Keeps the process alive for the expiries to come. Gives its undo. */
  holdProcess(): () => void {
    const change = (by: number): void => {
      this.#holders += by;
      this.#timer?.holdProcess(this.#holders > 0);
    };
    change(1);
    return () => change(-1);
  }

  #arm(): void {
    this.#timer?.cancel();
    this.#armedFor = this.#heap[0]?.expiresAt ?? Infinity;
    if (this.#armedFor === Infinity) return;
    this.#timer = new Timer(this.#armedFor - now(), () => {
      this.#onDue();
      this.#arm();
    }).holdProcess(this.#holders > 0);
  }

  #settle(entry: T, from: number): void {
    const heap = this.#heap;
    let at = from;
    const moveTo = (next: number): void => {
      heap[at] = heap[next]!;
      heap[at]!.position = at;
      at = next;
    };
    while (at > 0 && heap[(at - 1) >> 1]!.expiresAt > entry.expiresAt) moveTo((at - 1) >> 1);
    for (let child = 2 * at + 1; child < heap.length; child = 2 * at + 1) {
      if (child + 1 < heap.length && heap[child + 1]!.expiresAt < heap[child]!.expiresAt) child++;
      if (heap[child]!.expiresAt >= entry.expiresAt) break;
      moveTo(child);
    }
    heap[at] = entry;
    entry.position = at;
  }
}
