import { onAbort } from '../time/abort.js';
import { now } from '../time/clock.js';
import type { TaskContext } from '../types.js';
import { type Gate, type Permit, WORKINGS } from './gate.js';
import { Gates } from './gates.js';
import { type Obstacle, Waiter } from './line.js';
import { Passage } from './passage.js';

/** What core's public gates have in common. */
export class OwnGate<T> implements Gate<T> {
  readonly #gates: Gates<T>;

  constructor(workings: object) {
    this.#gates = Object.assign(new Gates<T>(), workings);
    Object.defineProperty(this, WORKINGS, { value: this.#gates });
  }

  /** For use outside a run, or inside a gate of your own. Release the permit when the call has ended. */
  acquire(item: T, context?: Partial<TaskContext>): Permit | Promise<Permit> {
    const passage = new Passage(this.#gates);
    const waiter = new Waiter();
    const signal = context?.signal;
    const tryToEnter = (): Obstacle | undefined => {
      signal?.throwIfAborted();
      const time = now();
      const found = passage.ask(waiter, time);
      if (found === undefined) passage.enter(time);
      return found;
    };
    const permit: Permit = { release: (outcome, error) => passage.leave(outcome, error) };
    passage.price(item);
    const found = tryToEnter();
    return found ? waitToEnter(found, tryToEnter, waiter, signal).then(() => permit) : permit;
  }
}

export async function waitToEnter(
  first: Obstacle,
  tryToEnter: () => Obstacle | undefined,
  waiter: Waiter,
  signal: AbortSignal | undefined,
): Promise<void> {
  const unwatch = signal && onAbort(signal, () => waiter.wake());
  try {
    for (let found: Obstacle | undefined = first; found; found = tryToEnter()) {
      waiter.queue(found);
      await waiter.wait(found.waitMs);
    }
  } finally {
    unwatch?.();
    waiter.reset();
  }
}
