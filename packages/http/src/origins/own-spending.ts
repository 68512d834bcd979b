import { Fifo } from '@rivulet/core/internal';

/** A larger quota loses little to the rounding of its reset. */
const MOST_REMEMBERED = 4096;

/** Our latest requests, which tell when a sliding window has room more finely than a reset in whole seconds. */
export class OwnSpending {
  readonly #answeredAt = new Fifo<number>();
  #windowMs = 0;
  /** A whole window has passed for every request but the latest `limit - 1`, if nobody else spends the quota. */
  roomAt = -Infinity;

  add(limit: number, resetInMs: number, time: number): void {
    const times = this.#answeredAt;
    this.#windowMs = Math.max(this.#windowMs, resetInMs);
    this.roomAt = -Infinity;
    if (limit > MOST_REMEMBERED) return;
    times.push(time);
    while (times.size >= Math.max(1, limit)) this.roomAt = times.shift()! + this.#windowMs;
  }
}
