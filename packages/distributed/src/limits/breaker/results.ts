import type { BreakerView, Result } from './script.js';

/** The outcomes that Redis has yet to confirm. */
export class Results {
  /** How many came before these, by which Redis tells those that it has counted. */
  reported = 0;
  readonly pending: Result[] = [];
  /** The failures that Redis will have counted once it has these, if no other process adds to them. */
  failures = 0;

  add(view: BreakerView, ok: boolean): void {
    const result: Result = [view.epoch, ok];
    this.pending.push(result);
    this.#count(view, result);
  }

  /** Redis has the first `count`, and `view` includes them. */
  confirm(count: number, view: BreakerView): void {
    this.reported += this.pending.splice(0, count).length;
    this.failures = view.failures;
    for (const result of this.pending) this.#count(view, result);
  }

  #count(view: BreakerView, [epoch, ok]: Result): void {
    if (epoch !== view.epoch) return;
    if (!ok) this.failures++;
    else if (view.settings.windowMs === 0) this.failures = 0;
  }
}
