import type { Scheduler } from '../engine/scheduler.js';
import { argumentError } from '../options/rules.js';
import { CLOSES_PROMPTLY } from '../sources/async-reader.js';
import type { StreamOutput } from './stream-output.js';

const ASYNC_DISPOSE: symbol = Symbol.asyncDispose ?? Symbol.for('Symbol.asyncDispose');

/** The iterator that the stream operators return. */
export class ResultStream<V> implements AsyncIterableIterator<V> {
  readonly #scheduler: Pick<Scheduler<unknown, unknown>, 'stop'>;
  readonly #output: StreamOutput<V>;
  #start: (() => void) | undefined;

  constructor(scheduler: Pick<Scheduler<unknown, unknown>, 'start' | 'stop'>, output: StreamOutput<V>) {
    this.#scheduler = scheduler;
    this.#output = output;
    // Chained here, so that the run has the async context of the operator's caller, not of its reader.
    new Promise<void>((resolve) => {
      this.#start = resolve;
    }).then(() => scheduler.start());
  }

  get [CLOSES_PROMPTLY](): true {
    return true;
  }

  [Symbol.asyncIterator](): this {
    if (this.#output.finished) {
      throw argumentError(
        TypeError,
        'This stream has ended and cannot be read twice. Call the operator again.',
      );
    }
    return this;
  }

  next(): Promise<IteratorResult<V, undefined>> {
    if (this.#start) this.begin();
    return this.#output.next();
  }

  async return(value?: unknown): Promise<IteratorResult<V>> {
    const ended = this.#output.leave();
    this.#scheduler.stop({ status: 'closed' });
    await ended;
    return { value, done: true };
  }

  protected begin(): void {
    this.#start?.();
    this.#start = undefined;
  }

  async [ASYNC_DISPOSE](): Promise<void> {
    await this.return();
  }
}
