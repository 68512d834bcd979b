import { now, Timer } from '@rivulet/core/internal';
import { type Expiring, ExpiryHeap } from './expiry-heap.js';

/** One timer for many deadlines, such as signals' `ttlMs` or jobs' `maxWaitMs`. */
export class Expiries<T> {
  readonly #heap: ExpiryHeap<T>;
  readonly #onDue: () => void;
  #timer: Timer | undefined;
  #armedFor = Infinity;
  /** The `setTimeout` that armed it. A timer of fake ones that were removed never fires. */
  #timers: unknown;
  #holders = 0;

  constructor(expiryOf: (entry: T) => Expiring, onDue: () => void) {
    this.#heap = new ExpiryHeap(expiryOf);
    this.#onDue = onDue;
  }

  add(entry: T): void {
    this.#heap.add(entry);
    if (this.#heap.nextAt < this.#armedFor || this.#timers !== setTimeout) this.#arm();
  }

  remove(entry: T): void {
    if (this.#heap.remove(entry) && this.#heap.size === 0) this.#arm();
  }

  /** The earliest entry whose time has come. */
  due(): T | undefined {
    return this.#heap.size === 0 ? undefined : this.#heap.dueBy(now());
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
    this.#armedFor = this.#heap.nextAt;
    this.#timers = setTimeout;
    if (this.#armedFor === Infinity) return;
    this.#timer = new Timer(this.#armedFor - now(), () => {
      this.#onDue();
      this.#arm();
    }).holdProcess(this.#holders > 0);
  }
}
