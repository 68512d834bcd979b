import { Fifo } from '@rivulet/core/internal';

/** The source of a run whose next requests are known only once its earlier pages have been read. */
export class PageFeed<T> implements AsyncIterable<T> {
  readonly #waiting = new Fifo<T>();
  #hasEnded = false;
  #wake: (() => void) | undefined;

  push(request: T): void {
    this.#waiting.push(request);
    this.#wake?.();
  }

  end(): void {
    this.#hasEnded = true;
    this.#wake?.();
  }

  async *[Symbol.asyncIterator](): AsyncGenerator<T> {
    while (this.#waiting.size > 0 || !this.#hasEnded) {
      if (this.#waiting.size > 0) yield this.#waiting.shift()!;
      else {
        await new Promise<void>((resolve) => {
          this.#wake = resolve;
        });
      }
    }
  }
}
