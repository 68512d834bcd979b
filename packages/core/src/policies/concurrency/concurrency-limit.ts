import { OwnGate } from '../../gates/own-gate.js';
import { isObject, type Rule, wholeOrInfinite } from '../../options/rules.js';
import { type AdaptiveOptions, checkAdaptive } from './adaptive.js';
import { Slots } from './slots.js';

const aLimit: Rule = wholeOrInfinite(1);
const aStartingLimit: Rule = wholeOrInfinite(1, ", 'auto' or adaptive options");

/**
 * One concurrency limit for every run that receives it. A task that starts a run on the same limit must
 * pass that run its own `context.signal`, which lends it the task's slot; otherwise they can deadlock.
 *
 * @example
 * ```ts
 * const concurrency = new ConcurrencyLimit(10);
 * await selectParallel(['a', 'b'], async (id) => id, { concurrency });
 * ```
 */
export class ConcurrencyLimit extends OwnGate<unknown> {
  readonly #slots: Slots;

  constructor(limit: number | 'auto' | AdaptiveOptions) {
    if (isObject(limit)) checkAdaptive(limit, '');
    else if (limit !== 'auto') aStartingLimit(limit, 'limit');
    const slots = new Slots(limit);
    super({ slots });
    this.#slots = slots;
  }

  /**
   * Raising it starts waiters at once; lowering it takes effect as tasks finish.
   * An adaptive limit stays within its bounds, and goes on adapting from the new value.
   */
  get limit(): number {
    return this.#slots.limit;
  }

  set limit(limit: number) {
    aLimit(limit, 'limit');
    this.#slots.setLimit(limit);
  }

  /** Slots that are held. */
  get active(): number {
    return this.#slots.active;
  }

  /** Items that are read and wait for a slot. */
  get waiting(): number {
    return this.#slots.line.size;
  }
}
