import { Timer } from '@rivulet/core/internal';
import type { Calendar } from './calendar.js';

/** Timers are monotonic, so they miss a suspended machine or a reset clock unless the date is read again. */
const RECHECK_MS = 30_000;
/** A clock set back further than this was simply wrong, and its times may come again. */
const CORRECTION_MS = 3 * 3_600_000;

/** Rings at each time of a calendar, by the wall clock. Times that were all missed ring once. */
export class Alarm {
  dueAt: number | undefined;
  readonly #calendar: Calendar;
  readonly #ring: (dueAt: number) => void;
  #plannedAt = 0;
  #timer: Timer | undefined;

  constructor(calendar: Calendar, ring: (dueAt: number) => void) {
    this.#calendar = calendar;
    this.#ring = ring;
    this.#plan(Date.now());
    this.#arm();
  }

  stop(): void {
    this.#timer?.cancel();
    this.dueAt = undefined;
  }

  #plan(time: number): void {
    this.#plannedAt = time;
    this.dueAt = this.#calendar(time);
  }

  #arm(): void {
    if (this.dueAt === undefined) return;
    this.#timer = new Timer(Math.min(this.dueAt - Date.now(), RECHECK_MS), () => this.#wake());
  }

  #wake(): void {
    const time = Date.now();
    const dueAt = this.dueAt!;
    if (time >= dueAt || time < this.#plannedAt - CORRECTION_MS) this.#plan(time);
    this.#arm();
    if (time >= dueAt) this.#ring(dueAt);
  }
}
