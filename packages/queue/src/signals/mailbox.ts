import { AsyncResource } from 'node:async_hooks';
import { Fifo } from '@rivulet/core/internal';

/** Calls one handler: in order, outside the raiser's call, but in its async context. */
export class Mailbox<T> {
  /** Settles when everything posted so far has been handled. */
  delivering: Promise<void> | undefined;
  readonly #capacity: number;
  readonly #handle: (letter: T) => Promise<unknown> | undefined;
  #letters = new Fifo<{ letter: T; context: AsyncResource }>();
  /** The turn that is awaited, and whom it was asked of. Fake timers that were removed never give it. */
  #turn: { of: unknown; come: () => void } | undefined;

  /** `handle` neither throws nor rejects. */
  constructor(capacity: number, handle: (letter: T) => Promise<unknown> | undefined) {
    this.#capacity = capacity;
    this.#handle = handle;
  }

  /** False if there is no room. */
  post(letter: T): boolean {
    this.renewTurn();
    if (this.#letters.size >= this.#capacity) return false;
    this.#letters.push({ letter, context: new AsyncResource('RivuletSignal') });
    this.delivering ??= this.#deliver();
    return true;
  }

  clear(): void {
    this.#letters = new Fifo();
  }

  renewTurn(): void {
    if (this.#turn && this.#turn.of !== setImmediate) this.#askForTurn(this.#turn.come);
  }

  #askForTurn(come: () => void): void {
    this.#turn = { of: setImmediate, come };
    setImmediate(come);
  }

  async #deliver(): Promise<void> {
    do {
      // What handlers raise waits for the next turn, so even a cycle that hides its cause cannot starve the process.
      await new Promise<void>((resolve) => this.#askForTurn(resolve));
      this.#turn = undefined;
      for (let left = this.#letters.size; left > 0 && this.#letters.size > 0; left--) {
        const { letter, context } = this.#letters.shift()!;
        const handling = context.runInAsyncScope(this.#handle, undefined, letter);
        if (handling) await handling;
      }
    } while (this.#letters.size > 0);
    this.delivering = undefined;
  }
}
