import { hasMethod } from '../options/rules.js';
import { closeNodeSource, holdErrors } from './node-source.js';
import { NONE, type Reader, type ReaderHost } from './reader.js';

/** Marks an iterator whose `return` does not queue behind a pending `next`, and so can be waited for. */
export const CLOSES_PROMPTLY: unique symbol = Symbol.for('rivulet.closesPromptly');

/** Enough for a generator that is not waiting on anything to yield and run its `finally`. */
const MICROTASKS_TO_CLOSE = 64;

export class AsyncReader<T> implements Reader<T> {
  ended = false;
  readonly #source: AsyncIterable<T>;
  readonly #host: ReaderHost;
  #iterator: AsyncIterator<T> | undefined;
  #pending = false;
  #arrived: T | typeof NONE = NONE;

  constructor(source: AsyncIterable<T>, host: ReaderHost) {
    this.#source = source;
    this.#host = host;
    holdErrors(source);
  }

  read(): T | typeof NONE {
    const item = this.#arrived;
    if (item !== NONE) this.#arrived = NONE;
    else if (!this.#pending && !this.ended) this.#pull();
    return item;
  }

  async close(): Promise<void> {
    if (this.ended) return;
    this.ended = true;
    const source = this.#source;
    const destroyed = closeNodeSource(source, !this.#pending);
    // A source that was never opened may be an iterator itself, and hold something.
    const iterator =
      this.#iterator ?? (isWebStream(source) ? open(source) : (source as Partial<AsyncIterator<T>>));
    const closed = iterator.return?.();
    if (this.#pending && !(CLOSES_PROMPTLY in iterator)) await Promise.race([closed, passMicrotasks()]);
    else await Promise.all([closed, destroyed]);
  }

  #pull(): void {
    this.#pending = true;
    try {
      this.#iterator ??= open(this.#source);
      Promise.resolve(this.#iterator.next()).then(this.#onStep, this.#onError);
    } catch (error) {
      this.#onError(error);
    }
  }

  readonly #onStep = (step: IteratorResult<T>): void => {
    this.#pending = false;
    if (this.ended) return;
    try {
      if (step.done) this.ended = true;
      else this.#arrived = step.value;
    } catch (error) {
      this.#onError(error);
      return;
    }
    this.#host.pump();
  };

  readonly #onError = (error: unknown): void => {
    this.#pending = false;
    if (this.ended) return;
    this.ended = true;
    this.#host.failSource(error);
  };
}

function isWebStream<T>(source: AsyncIterable<T>): source is AsyncIterable<T> & ReadableStream<T> {
  return hasMethod(source, 'getReader');
}

function open<T>(source: AsyncIterable<T>): AsyncIterator<T> {
  if (!isWebStream(source)) return source[Symbol.asyncIterator]();
  // The stream's own iterator cannot cancel while a read is pending; its reader can.
  const reader = source.getReader();
  const release = (): void => reader.releaseLock();
  return {
    [CLOSES_PROMPTLY]: true,
    next: () =>
      reader.read().then(
        (step) => {
          if (step.done) release();
          return step;
        },
        (error: unknown) => {
          release();
          throw error;
        },
      ),
    // Cancelling fails if the stream already has, as when `fetch` shares the run's signal. That is no news.
    return: () => reader.cancel().then(release, release),
  } as unknown as AsyncIterator<T>;
}

async function passMicrotasks(): Promise<void> {
  for (let passed = 0; passed < MICROTASKS_TO_CLOSE; passed++) await undefined;
}
