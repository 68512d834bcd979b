export const EMPTY: unique symbol = Symbol('empty');

/** Values stored by position and taken in order, in a ring that grows to the widest gap. */
export class ReorderBuffer<V> {
  /** The position of the next value to take. */
  head = 0;
  #ring: (V | typeof EMPTY)[] = new Array(16).fill(EMPTY);

  set(position: number, value: V): void {
    if (position - this.head >= this.#ring.length) this.#grow(position - this.head + 1);
    // The length is a power of two, so the mask is right even past 2^32 positions.
    this.#ring[position & (this.#ring.length - 1)] = value;
  }

  peek(): V | typeof EMPTY {
    return this.#ring[this.head & (this.#ring.length - 1)] as V | typeof EMPTY;
  }

  advance(): void {
    this.#ring[this.head++ & (this.#ring.length - 1)] = EMPTY;
  }

  /** Every cell from the head on, gaps included. */
  cells(): (V | typeof EMPTY)[] {
    const split = this.head & (this.#ring.length - 1);
    return this.#ring.slice(split).concat(this.#ring.slice(0, split));
  }

  clear(): void {
    this.#ring.fill(EMPTY);
  }

  #grow(needed: number): void {
    const cells = this.cells();
    let length = cells.length;
    while (length < needed) length *= 2;
    this.#ring = new Array(length).fill(EMPTY);
    for (const [offset, cell] of cells.entries()) this.#ring[(this.head + offset) & (length - 1)] = cell;
  }
}
