import { now, Timer } from '../time/clock.js';

export interface Timed {
  readonly startedAt: number;
  earlier: Timed | undefined;
  later: Timed | undefined;
  expire(): void;
}

/** One timer for all of a run's attempts. They share one timeout, so they expire in the order that they began. */
export class Deadlines {
  readonly #timeoutMs: number;
  #first: Timed | undefined;
  #last: Timed | undefined;
  #timer: Timer | undefined;

  constructor(timeoutMs: number) {
    this.#timeoutMs = timeoutMs;
  }

  add(attempt: Timed): void {
    const last = this.#last;
    this.#last = attempt;
    if (last) {
      attempt.earlier = last;
      last.later = attempt;
      return;
    }
    this.#first = attempt;
    if (this.#timer) this.#timer.holdProcess(true);
    else this.#timer = new Timer(this.#timeoutMs, this.#expireOverdue);
  }

  remove(attempt: Timed): void {
    const { earlier, later } = attempt;
    if (earlier) earlier.later = later;
    else if (this.#first === attempt) this.#first = later;
    else return;
    if (later) later.earlier = earlier;
    else this.#last = earlier;
    attempt.earlier = attempt.later = undefined;
    // Left armed, since the next attempt is likely to follow at once.
    if (this.#first === undefined) this.#timer?.holdProcess(false);
  }

  close(): void {
    this.#timer?.cancel();
  }

  readonly #expireOverdue = (): void => {
    const time = now();
    while (this.#first && this.#first.startedAt + this.#timeoutMs <= time) {
      const attempt = this.#first;
      this.remove(attempt);
      attempt.expire();
    }
    this.#timer =
      this.#first && new Timer(this.#first.startedAt + this.#timeoutMs - time, this.#expireOverdue);
  };
}
