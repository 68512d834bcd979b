import type { PermitOutcome } from '../../gates/gate.js';
import { Line, type Waiter } from '../../gates/line.js';
import { Changes } from '../../observe/changes.js';
import { now } from '../../time/clock.js';
import { isCallersFault } from '../classify.js';
import { type Adaptive, type AdaptiveOptions, planAdaptive } from './adaptive.js';

/** By shape, because the other build's class is a different one. */
export function isSlots(limit: object | undefined): limit is Slots {
  return limit !== undefined && !('acquire' in limit);
}

/** Enforces a concurrency limit, and feeds the algorithm that sets it, if there is one. */
export class Slots {
  limit: number;
  active = 0;
  onRelease: (() => void) | undefined;
  readonly line: Line = new Line();
  readonly changes: Changes<number>;
  readonly #adaptive: Adaptive | undefined;
  /** Running attempts. Unlike `active`, this leaves out items that wait for a token or a retry. */
  #inFlight = 0;

  constructor(limit: number | 'auto' | AdaptiveOptions) {
    this.#adaptive = typeof limit === 'number' ? undefined : planAdaptive(limit);
    this.limit = this.#adaptive?.initial ?? (limit as number);
    this.changes = new Changes('onChange', typeof limit === 'object' ? limit.onChange : undefined);
  }

  admits(waiter: Waiter): boolean {
    return this.active < this.limit && !this.line.blocks(waiter);
  }

  release(): void {
    this.active--;
    this.line.wakeFirst();
    this.onRelease?.();
  }

  setLimit(wanted: number): void {
    const from = this.limit;
    const { min = 1, max = Infinity } = this.#adaptive ?? {};
    this.limit = Math.min(max, Math.max(min, wanted));
    if (this.limit === from) return;
    this.line.wakeFirst();
    this.changes.announce(from, this.limit);
  }

  /** Gives the number of running attempts, this one included. */
  attemptStarted(): number {
    return ++this.#inFlight;
  }

  attemptEnded(startedAt: number, inFlight: number, outcome: PermitOutcome, error: unknown): void {
    this.#inFlight--;
    const ok = outcome === 'success';
    if (this.#adaptive === undefined || outcome === 'ignored' || (!ok && isCallersFault(error))) return;
    this.setLimit(this.#adaptive.algorithm.update({ startedAt, endedAt: now(), ok, inFlight }, this.limit));
  }
}
