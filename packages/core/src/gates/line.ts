import type { ThrottleReason } from '../observe/events.js';
import { processState } from '../process-state.js';
import { Timer } from '../time/clock.js';

interface Place {
  readonly line: Line;
  readonly waiter: Waiter;
  position: number;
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
  /** A binary heap, because seniors that come from other lines would each walk the length of a list. */
  readonly #heap: Place[] = [];

  /** Whether someone more senior is waiting. */
  blocks(waiter: Waiter): boolean {
    return this.size > 0 && (waiter.ticket === 0 || this.#heap[0]!.waiter.ticket < waiter.ticket);
  }

  wakeFirst(): void {
    if (this.size > 0) this.#heap[0]!.waiter.wake();
  }

  join(waiter: Waiter): Place {
    const place: Place = { line: this, waiter, position: 0 };
    this.#rise(place, this.size++);
    return place;
  }

  leave({ position }: Place): void {
    const heap = this.#heap;
    const last = heap.pop()!;
    if (position === --this.size) return;
    // The gap sinks to the bottom, and the last place rises from there.
    let gap = position;
    for (let child = 2 * gap + 1; child < this.size; child = 2 * gap + 1) {
      if (child + 1 < this.size && heap[child + 1]!.waiter.ticket < heap[child]!.waiter.ticket) child++;
      gap = this.#move(heap[child]!, gap);
    }
    this.#rise(last, gap);
    if (position === 0) this.wakeFirst();
  }

  #rise(place: Place, from: number): void {
    let gap = from;
    while (gap > 0) {
      const parent = this.#heap[(gap - 1) >> 1]!;
      if (parent.waiter.ticket < place.waiter.ticket) break;
      gap = this.#move(parent, gap);
    }
    this.#move(place, gap);
  }

  /** Gives the position that it left. */
  #move(place: Place, to: number): number {
    const from = place.position;
    this.#heap[to] = place;
    place.position = to;
    return from;
  }
}

/** One attempt's places in lines. Waking it grants nothing: it asks again, so a needless wake is harmless. */
export class Waiter {
  /** 0 until it first has to wait. */
  ticket = 0;
  /** Since it last queued. */
  wasWoken = false;
  #places: Place[] = [];
  #timer: Timer | undefined;
  #resolve: (() => void) | undefined;

  queue({ join, keep }: Obstacle): void {
    this.ticket ||= ++processState().ticket;
    this.wasWoken = false;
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
    this.wasWoken = true;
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
