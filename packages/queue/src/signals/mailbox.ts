import { AsyncResource } from 'node:async_hooks';
import { Fifo } from '@rivulet/core/internal';

/** Calls one handler: in order, outside the raiser's call, but in its async context. */
export class Mailbox<T> {
  /** Settles when everything posted so far has been handled. */
  delivering: Promise<void> | undefined;
  readonly #capacity: number;
  readonly #handle: (letter: T) => Promise<unknown> | undefined;
  #letters = new Fifo<{ letter: T; context: AsyncResource }>();

  /** `handle` neither throws nor rejects. */
  constructor(capacity: number, handle: (letter: T) => Promise<unknown> | undefined) {
    this.#capacity = capacity;
    this.#handle = handle;
  }

  /** False if there is no room. */
  post(letter: T): boolean {
    if (this.#letters.size >= this.#capacity) return false;
    this.#letters.push({ letter, context: new AsyncResource('RivuletSignal') });
    this.delivering ??= this.#deliver();
    return true;
  }

  clear(): void {
    this.#letters = new Fifo();
  }

  async #deliver(): Promise<void> {
    do {
      // What handlers raise waits for the next turn, so even a cycle that hides its cause cannot starve the process.
      await new Promise((resolve) => setImmediate(resolve));
      for (let left = this.#letters.size; left > 0 && this.#letters.size > 0; left--) {
        const { letter, context } = this.#letters.shift()!;
        const handling = context.runInAsyncScope(this.#handle, undefined, letter);
        if (handling) await handling;
      }
    } while (this.#letters.size > 0);
    this.delivering = undefined;
  }
}
