import type { ThrottleReason } from '../observe/events.js';
import { processState } from '../process-state.js';
import { Timer } from '../time/clock.js';

interface Place {
  readonly line: Line;
  readonly waiter: Waiter;
  ahead: Place | undefined;
  behind: Place | undefined;
}

/** Why an attempt cannot start yet. */
export interface Obstacle {
  reason: ThrottleReason;
  /** When to ask again; `Infinity` means when woken. */
  waitMs: number;
  /** The lines to wait in. */
  join: Line[];
  /** The lines in which a place that is already held is kept. */
  keep: Line[];
}

export function obstacle(reason: ThrottleReason, waitMs: number, join: Line[], keep: Line[] = []): Obstacle {
  return { reason, waitMs, join, keep };
}

/**
 * Those who wait for one resource, most senior first. Seniority is the same in every line, so waiters
 * that stand in several cannot deadlock. Only the first has a timer; when it leaves, the next is woken.
 */
export class Line {
  size = 0;
  #first: Place | undefined;
  #last: Place | undefined;

  /** Whether someone more senior is waiting. */
  blocks(waiter: Waiter): boolean {
    return this.#first !== undefined && (waiter.ticket === 0 || this.#first.waiter.ticket < waiter.ticket);
  }

  wakeFirst(): void {
    this.#first?.waiter.wake();
  }

  join(waiter: Waiter): Place {
    let ahead = this.blocks(waiter) ? this.#last : undefined;
    while (ahead && ahead.waiter.ticket > waiter.ticket) ahead = ahead.ahead;
    const behind = ahead ? ahead.behind : this.#first;
    const place: Place = { line: this, waiter, ahead, behind };
    this.#link(ahead, place);
    this.#link(place, behind);
    this.size++;
    return place;
  }

  leave(place: Place): void {
    this.#link(place.ahead, place.behind);
    this.size--;
    if (place.ahead === undefined) this.wakeFirst();
  }

  #link(ahead: Place | undefined, behind: Place | undefined): void {
    if (ahead) ahead.behind = behind;
    else this.#first = behind;
    if (behind) behind.ahead = ahead;
    else this.#last = ahead;
  }
}

/** One attempt's places in lines. Waking it grants nothing: it asks again, so a needless wake is harmless. */
export class Waiter {
  /** 0 until it first has to wait. */
  ticket = 0;
  #places: Place[] = [];
  #timer: Timer | undefined;
  #resolve: (() => void) | undefined;

  queue({ join, keep }: Obstacle): void {
    this.ticket ||= ++processState().ticket;
    this.leaveLines([...join, ...keep]);
    for (const line of join) {
      if (!this.#places.some((place) => place.line === line)) this.#places.push(line.join(this));
    }
  }

  leaveLines(except?: Line[]): void {
    if (this.#places.length === 0) return;
    this.#places = this.#places.filter((place) => {
      if (except?.includes(place.line)) return true;
      place.line.leave(place);
      return false;
    });
  }

  /** Resolves after `delayMs`, or as soon as it is woken. */
  wait(delayMs: number): Promise<void> {
    return new Promise((resolve) => {
      this.#resolve = resolve;
      if (delayMs < Infinity) this.#timer = new Timer(delayMs, () => this.wake());
    });
  }

  wake(): void {
    this.#timer?.cancel();
    this.#resolve?.();
    this.#timer = this.#resolve = undefined;
  }

  /** Leaves every line and gives up its seniority. */
  reset(): void {
    this.leaveLines();
    this.ticket = 0;
  }
}
