import type { RunEnding } from '../observe/events.js';
import type { Output } from './output.js';

/** Longer arrays grow as they fill: V8 makes a huge empty array a slow dictionary. */
const MAX_PREALLOCATED = 2 ** 24;

export class ArrayOutput<V> implements Output<V> {
  readonly #values: V[];
  readonly #ordered: boolean;
  readonly #resolve: (values: V[]) => void;
  readonly #reject: (error: unknown) => void;
  #count = 0;

  constructor(
    ordered: boolean,
    expected: number,
    resolve: (values: V[]) => void,
    reject: (error: unknown) => void,
  ) {
    this.#values = new Array(Math.min(expected, MAX_PREALLOCATED));
    this.#ordered = ordered;
    this.#resolve = resolve;
    this.#reject = reject;
  }

  put(index: number, value: V): void {
    this.#values[this.#ordered ? index : this.#count] = value;
    this.#count++;
  }

  skip(): void {}

  undelivered(): V[] {
    // Items with no result left holes, which `filter` drops. A result of undefined is no hole.
    return this.#count === this.#values.length ? this.#values : this.#values.filter(() => true);
  }

  end(ending: RunEnding): void {
    if (ending.status === 'completed') this.#resolve(this.undelivered());
    else this.#reject(ending.error);
  }
}
