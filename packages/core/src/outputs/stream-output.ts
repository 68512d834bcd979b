import { Fifo } from '../fifo.js';
import type { RunEnding } from '../observe/events.js';
import type { Output } from './output.js';
import { EMPTY, ReorderBuffer } from './reorder-buffer.js';

type Step<V> = IteratorResult<V, undefined>;
type Waiting<V> = (step: Step<V> | Promise<Step<V>>) => void;

const SKIPPED: unique symbol = Symbol('skipped');

/** A result that came after the run began to stop. It is kept for `ParallelError`, and never streamed. */
class Late<V> {
  readonly value: V;

  constructor(value: V) {
    this.value = value;
  }
}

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
  readonly #buffer = new ReorderBuffer<V | Late<V> | typeof SKIPPED>();
  /** The oldest `next()` that waits. Others are rare, and queue behind it. */
  #waiting: Waiting<V> | undefined;
  readonly #alsoWaiting = new Fifo<Waiting<V>>();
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
    this.#store(index, late ? new Late(value) : value);
  }

  skip(index: number): void {
    this.#hasSkips = true;
    this.#store(index, SKIPPED);
  }

  undelivered(): V[] {
    const cells = this.#buffer.cells();
    const firstGap = cells.findIndex((cell) => cell === EMPTY || cell instanceof Late);
    return (firstGap < 0 ? [] : cells.slice(firstGap))
      .filter((cell) => cell !== EMPTY && cell !== SKIPPED)
      .map((cell) => (cell instanceof Late ? cell.value : cell) as V);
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
    if (this.#ending?.status === 'completed' && signal?.aborted) {
      // The work is done, but the caller is still in its loop and expects the abort to end it.
      this.#discard();
      this.#ending = { status: 'aborted', error: signal.reason };
    }
    const step = this.#waiting === undefined ? this.#nextStep() : undefined;
    const promise = step ? Promise.resolve(step) : new Promise<Step<V>>(this.#wait);
    this.#wakeRun();
    return promise;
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

  #store(index: number, cell: V | Late<V> | typeof SKIPPED): void {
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
    if (cell !== EMPTY && !(cell instanceof Late)) {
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
