import { now } from '@rivulet/core/internal';

/** Work held beyond the slots, so that they stay busy while the next chunk is fetched. */
const LOOKAHEAD_MS = 10;
const MOST_LOOKAHEAD = 2048;

/** Counts the items in hand, and measures how long one holds a slot, its retries and waits at limits included. */
export class Load {
  #held = 0;
  #changedAt = 0;
  /** Two sums that fade alike, whose ratio follows recent items. */
  #slotMs = 0;
  #ended = 0;

  get taskMs(): number {
    return this.#ended === 0 ? 0 : this.#slotMs / this.#ended;
  }

  /** Slow items are never fetched ahead: another worker may be free sooner. */
  wantsMore(slots: number): boolean {
    const ahead = this.#ended === 0 ? 0 : Math.floor((slots * LOOKAHEAD_MS) / this.taskMs);
    return this.#held < slots + Math.min(ahead, MOST_LOOKAHEAD);
  }

  add(count: number, slots: number): void {
    this.#catchUp(slots);
    this.#held += count;
  }

  end(slots: number): void {
    this.#catchUp(slots);
    this.#held--;
    const kept = 1 - 1 / (4 * slots);
    this.#slotMs *= kept;
    this.#ended = (this.#ended + 1) * kept;
  }

  #catchUp(slots: number): void {
    const time = now();
    this.#slotMs += Math.min(this.#held, slots) * (time - this.#changedAt);
    this.#changedAt = time;
  }
}
