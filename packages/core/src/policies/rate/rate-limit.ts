import type { Permit } from '../../gates/gate.js';
import type { TaskContext } from '../../types.js';
import type { Cost } from './budget.js';

/** What every token bucket and quota has, whether one process holds it or a fleet shares it. */
export interface RateLimit<T = unknown> {
  /** For use outside a run. Make the call as soon as it resolves. */
  acquire: (item: T, context?: Partial<TaskContext>) => Permit | Promise<Permit>;
  /** Admits nothing for this long. A shorter pause does not cut a longer one short. */
  pause(durationMs: number): void;
  /** Once the true cost is known: charges `amount` more, into debt if need be, or refunds it if negative. */
  adjust(amount: number): void;
  /** A gate on the same budget, for another kind of item. */
  withCost<U = unknown>(cost: Cost<U>): RateLimit<U>;
}
