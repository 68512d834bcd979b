import { Fifo, NONE, now, type Reader, Timer } from '@rivulet/core/internal';

export interface BatchedCall<T> {
  readonly item: T;
  readonly weight: number;
  /** When it stops waiting for company. */
  readonly dueAt: number;
  resolve(value: unknown): void;
  reject(error: unknown): void;
}

export interface BatchLimits {
  /** A tuner changes it between batches. */
  readonly sizing: { readonly size: number };
  readonly weight: number;
  readonly timeoutMs: number;
}

/**
 * Holds calls until a batch is full or due. A batch is cut only when the scheduler reads, so it goes on
 * filling while every slot is busy. Unlike a pulled item, a call has a clock of its own from the moment it is made.
 */
export class Gatherer<T> implements Reader<T[]> {
  /** The calls of each unsettled batch, by the batch's index in the run. */
  readonly batches: Map<number, BatchedCall<T>[]> = new Map();
  readonly #limits: BatchLimits;
  readonly #wake: () => void;
  readonly #waiting = new Fifo<BatchedCall<T>>();
  #weight = 0;
  #batchCount = 0;
  /** How many of the oldest calls go without waiting any longer. */
  #urgent = 0;
  #timer: Timer | undefined;
  /** The `setTimeout` of the last call. A timer of fake ones that were removed never fires. */
  #timers: unknown;
  #isEnding = false;

  constructor(limits: BatchLimits, wake: () => void) {
    this.#limits = limits;
    this.#wake = wake;
  }

  get size(): number {
    return this.#waiting.size;
  }

  get ended(): boolean {
    return this.#isEnding && this.size === 0;
  }

  add(call: BatchedCall<T>): void {
    this.#waiting.push(call);
    this.#weight += call.weight;
    if (this.#timer && this.#timers !== setTimeout) this.#expire();
    else if (this.size === 1 || this.#isFull()) this.#wake();
    this.#timers = setTimeout;
  }

  flush(): void {
    this.#urgent = this.size;
    this.#wake();
  }

  end(): void {
    this.#isEnding = true;
    this.flush();
  }

  read(): T[] | typeof NONE {
    const oldest = this.#waiting.at(0);
    if (oldest === undefined) return NONE;
    if (this.#urgent > 0 || this.#isFull()) return this.#cut();
    const { timeoutMs } = this.#limits;
    const leftMs = oldest.dueAt - now();
    // With no timeout a call is due at once, but still waits for the others of its turn.
    if (leftMs <= 0 && timeoutMs > 0) return this.#cut();
    if (timeoutMs < Infinity) this.#timer ??= new Timer(leftMs, () => this.#expire());
    return NONE;
  }

  close(): void {
    this.#timer?.cancel();
  }

  rejectWaiting(error: unknown): void {
    while (this.size > 0) this.#waiting.shift()!.reject(error);
  }

  #expire(): void {
    this.#urgent = this.#limits.timeoutMs === 0 ? this.size : Math.max(this.#urgent, 1);
    this.#wake();
  }

  #isFull(): boolean {
    return this.size >= this.#limits.sizing.size || this.#weight >= this.#limits.weight;
  }

  #cut(): T[] {
    const waiting = this.#waiting;
    const limits = this.#limits;
    const calls: BatchedCall<T>[] = [];
    let weight = 0;
    do {
      const call = waiting.shift()!;
      calls.push(call);
      weight += call.weight;
    } while (
      waiting.size > 0 &&
      calls.length < limits.sizing.size &&
      weight + waiting.at(0)!.weight <= limits.weight
    );
    // Starting again from 0 keeps the rounding of fractional weights from adding up.
    this.#weight = waiting.size === 0 ? 0 : this.#weight - weight;
    this.#urgent = Math.max(0, this.#urgent - calls.length);
    this.#timer?.cancel();
    this.#timer = undefined;
    this.batches.set(this.#batchCount++, calls);
    return calls.map((call) => call.item);
  }
}
