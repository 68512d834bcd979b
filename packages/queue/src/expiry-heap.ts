export interface Expiring {
  /** By the monotonic clock. */
  readonly expiresAt: number;
  /** Its place in the heap, or -1. */
  position: number;
}

/** A binary heap by expiry. An item that ends early leaves at once, so memory follows what is waiting. */
export class ExpiryHeap<T> {
  readonly #items: T[] = [];
  readonly #expiryOf: (item: T) => Expiring;

  constructor(expiryOf: (item: T) => Expiring) {
    this.#expiryOf = expiryOf;
  }

  get size(): number {
    return this.#items.length;
  }

  /** The earliest expiry, or `Infinity`. */
  get nextAt(): number {
    return this.size === 0 ? Infinity : this.#timeAt(0);
  }

  /** The earliest item, if it has expired by then. */
  dueBy(time: number): T | undefined {
    return this.nextAt <= time ? this.#items[0] : undefined;
  }

  add(item: T): void {
    this.#settle(item, this.#items.push(item) - 1);
  }

  /** False if it was not in the heap. */
  remove(item: T): boolean {
    const expiry = this.#expiryOf(item);
    if (expiry.position < 0) return false;
    const last = this.#items.pop()!;
    if (last !== item) this.#settle(last, expiry.position);
    expiry.position = -1;
    return true;
  }

  #settle(item: T, from: number): void {
    const { expiresAt } = this.#expiryOf(item);
    let gap = from;
    for (let parent = (gap - 1) >> 1; gap > 0 && this.#timeAt(parent) > expiresAt; parent = (gap - 1) >> 1) {
      this.#put(this.#items[parent]!, gap);
      gap = parent;
    }
    for (let child = 2 * gap + 1; child < this.size; child = 2 * gap + 1) {
      if (child + 1 < this.size && this.#timeAt(child + 1) < this.#timeAt(child)) child++;
      if (this.#timeAt(child) >= expiresAt) break;
      this.#put(this.#items[child]!, gap);
      gap = child;
    }
    this.#put(item, gap);
  }

  #timeAt(position: number): number {
    return this.#expiryOf(this.#items[position]!).expiresAt;
  }

  #put(item: T, position: number): void {
    this.#items[position] = item;
    this.#expiryOf(item).position = position;
  }
}
