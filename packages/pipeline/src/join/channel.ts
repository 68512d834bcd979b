import { argumentError, CLOSES_PROMPTLY, Fifo } from '@rivulet/core/internal';

type Step<T> = IteratorResult<T, undefined>;

export interface Failure {
  readonly error: unknown;
}

export interface ChannelHost {
  /** The reader has taken an item, or has begun to wait for one. */
  asked(): void;
  /** The reader has left its loop, which waits for what this returns. */
  left(): Promise<void> | undefined;
}

const DONE: Step<never> = Object.freeze({ done: true, value: undefined });

/** Items on their way to one reader. Whoever puts them in keeps the bound. */
export class Channel<T> implements AsyncIterableIterator<T> {
  readonly #host: ChannelHost;
  readonly #readers = new Fifo<(step: Step<T> | Promise<Step<T>>) => void>();
  #items = new Fifo<T>();
  #failure: Failure | undefined;
  #isOpen = true;
  /** The reader has seen the end, or has left. */
  #isFinished = false;

  constructor(host: ChannelHost) {
    this.#host = host;
  }

  get size(): number {
    return this.#items.size;
  }

  get isOpen(): boolean {
    return this.#isOpen;
  }

  get isAwaited(): boolean {
    return this.#readers.size > 0;
  }

  get [CLOSES_PROMPTLY](): true {
    return true;
  }

  put(item: T): void {
    if (!this.#isOpen) return;
    const reader = this.#readers.shift();
    if (reader) reader({ done: false, value: item });
    else this.#items.push(item);
  }

  dropOldest(): void {
    this.#items.shift();
  }

  /** The reader gets what is buffered, and then the end or the failure. */
  end(failure?: Failure): void {
    if (!this.#isOpen) return;
    this.#isOpen = false;
    this.#failure = failure;
    while (this.isAwaited) this.#readers.shift()!(this.#lastStep());
  }

  /** Ends without what is buffered. */
  cut(failure?: Failure): void {
    this.#items = new Fifo();
    if (this.#isOpen) this.end(failure);
    else this.#failure = failure;
  }

  [Symbol.asyncIterator](): this {
    if (!this.#isFinished) return this;
    throw argumentError(TypeError, 'This stream has ended and cannot be read twice.');
  }

  next(): Promise<Step<T>> {
    if (this.#items.size === 0 && !this.#isOpen) return this.#lastStep();
    const step =
      this.#items.size > 0
        ? Promise.resolve<Step<T>>({ done: false, value: this.#items.shift() as T })
        : new Promise<Step<T>>((resolve) => this.#readers.push(resolve));
    this.#host.asked();
    return step;
  }

  async return(): Promise<Step<T>> {
    this.#isFinished = true;
    this.cut();
    await this.#host.left();
    return DONE;
  }

  async [Symbol.asyncDispose](): Promise<void> {
    await this.return();
  }

  #lastStep(): Promise<Step<T>> {
    const failure = this.#isFinished ? undefined : this.#failure;
    this.#isFinished = true;
    return failure ? Promise.reject(failure.error) : Promise.resolve(DONE);
  }
}
