import { Fifo } from '../fifo.js';
import type { RunEnding } from '../observe/events.js';
import type { Output } from './output.js';
import { EMPTY, ReorderBuffer } from './reorder-buffer.js';

type Step<V> = IteratorResult<V, undefined>;
type Waiting<V> = (step: Step<V> | Promise<Step<V>>) => void;

const SKIPPED: unique symbol = Symbol('skipped');

export interface StreamHost {
  /** The reader has made room. */
  wake(): void;
  /** Whether the reader is waiting for the run. */
  setAwaited(awaited: boolean): void;
}

/** Holds results until the reader asks for them, and tells the run when to stop reading. */
export class StreamOutput<V> implements Output<V> {
  host!: StreamHost;
  /** The reader has seen the end or an error, or has left. */
  finished = false;
  readonly #buffer = new ReorderBuffer<V | typeof SKIPPED>();
  /** The oldest `next()` that waits. Others are rare, and queue behind it. */
  #waiting: Waiting<V> | undefined;
  readonly #alsoWaiting = new Fifo<Waiting<V>>();
  /** Results that came after the run began to stop. They are kept for `ParallelError`, and never streamed. */
  readonly #late: [index: number, value: V][] = [];
  readonly #ordered: boolean;
  readonly #onDemand: boolean;
  readonly #signal: AbortSignal | undefined;
  #arrivals = 0;
  #runIsHeldBack = false;
  #discarding = false;
  #hasSkips = false;
  #ending: RunEnding | undefined;
  #onEnd: (() => void) | undefined;
  #ended: Promise<void> | undefined;

  /** With `onDemand`, nothing is read ahead of the reader. */
  constructor(ordered: boolean, onDemand: boolean, signal: AbortSignal | undefined) {
    this.#ordered = ordered;
    this.#onDemand = onDemand;
    this.#signal = signal;
  }

  hasRoom(read: number, window: number): boolean {
    const allowed = this.#onDemand ? this.#alsoWaiting.size + (this.#waiting ? 1 : 0) : window;
    if (read - this.#buffer.head < allowed) return true;
    this.#runIsHeldBack = true;
    return false;
  }

  put(index: number, value: V, late: boolean): void {
    if (!late) this.#store(index, value);
    else if (!this.#discarding) this.#late.push([index, value]);
  }

  skip(index: number): void {
    this.#hasSkips = true;
    this.#store(index, SKIPPED);
  }

  undelivered(): V[] {
    const kept = [...this.#late];
    let isPastGap = false;
    for (const [offset, cell] of this.#buffer.cells().entries()) {
      isPastGap ||= cell === EMPTY;
      if (isPastGap && cell !== EMPTY && cell !== SKIPPED) kept.push([this.#buffer.head + offset, cell]);
    }
    if (this.#ordered) kept.sort((a, b) => a[0] - b[0]);
    return kept.map(([, value]) => value);
  }

  stopping(ending: RunEnding): void {
    if (ending.status !== 'failed') this.#discard();
  }

  end(ending: RunEnding): void {
    this.#ending = ending;
    this.#onEnd?.();
    this.#serve();
  }

  next(): Promise<Step<V>> {
    const signal = this.#signal;
    if (this.#ending && signal?.aborted) {
      // The work is done, but the caller is still in its loop and expects the abort to end it.
      this.#discard();
      if (this.#ending.status === 'completed') this.#ending = { status: 'aborted', error: signal.reason };
    }
    const step = this.#waiting === undefined ? this.#nextStep() : undefined;
    const promise = step ? Promise.resolve(step) : new Promise<Step<V>>(this.#wait);
    this.#wakeRun();
    return promise;
  }

  /** Takes over a `next()` whose promise exists already. Chaining a new one would let later calls settle first. */
  adopt(resolve: Waiting<V>): void {
    this.#wait(resolve);
    this.#serve();
    this.#wakeRun();
  }

  /** The reader has left. Resolves once the run is over. */
  leave(): Promise<void> {
    this.finished = true;
    this.#discard();
    this.#ended ??= new Promise((resolve) => {
      this.#onEnd = resolve;
      if (this.#ending) resolve();
    });
    return this.#ended;
  }

  readonly #wait = (resolve: Waiting<V>): void => {
    if (this.#waiting) this.#alsoWaiting.push(resolve);
    else this.#waiting = resolve;
    if (this.#signal) this.host.setAwaited(true);
  };

  #store(index: number, cell: V | typeof SKIPPED): void {
    if (this.#discarding) return;
    this.#buffer.set(this.#ordered ? index : this.#arrivals++, cell);
    if (this.#hasSkips) this.#dropSkipped();
    if (this.#waiting) this.#serve();
  }

  #serve(): void {
    while (this.#waiting) {
      const step = this.#nextStep();
      if (step === undefined) return;
      this.#waiting(step);
      this.#waiting = this.#alsoWaiting.shift();
    }
    if (this.#signal) this.host.setAwaited(false);
  }

  /** What the reader gets next, or undefined if it must wait. */
  #nextStep(): Step<V> | Promise<Step<V>> | undefined {
    const cell = this.#buffer.peek();
    if (cell !== EMPTY) {
      this.#buffer.advance();
      if (this.#hasSkips) this.#dropSkipped();
      return { value: cell as V, done: false };
    }
    const ending = this.#ending;
    if (ending === undefined) return undefined;
    const throws = !this.finished && ending.status !== 'completed';
    this.finished = true;
    this.#discard();
    return throws ? Promise.reject(ending.error) : { value: undefined, done: true };
  }

  #dropSkipped(): void {
    while (this.#buffer.peek() === SKIPPED) this.#buffer.advance();
  }

  #wakeRun(): void {
    if (!this.#runIsHeldBack) return;
    this.#runIsHeldBack = false;
    this.host.wake();
  }

  #discard(): void {
    if (!this.#discarding) this.#buffer.clear();
    this.#discarding = true;
  }
}
