import { oneOf } from '@rivulet/core/internal';
import type { Ticket } from './ticket.js';
import { TicketList } from './ticket-list.js';
import type { QueueOptions } from './types.js';

export interface PriorityLane<T, R> {
  readonly name: string;
  readonly capacity: number;
  readonly maxSkips: number;
  /** Jobs that need only a slot. */
  readonly ready: TicketList<T, R>;
  /** Jobs for which there is no room yet. */
  readonly blocked: TicketList<T, R>;
  /** Accepted jobs that have not started, wherever they wait. */
  depth: number;
  skips: number;
}

/** Chooses the next of the jobs that need only a slot. */
export class Lanes<T, R> {
  readonly all: readonly PriorityLane<T, R>[];
  readonly byName: ReadonlyMap<string, PriorityLane<T, R>>;
  readonly default: PriorityLane<T, R>;
  /** Jobs that a running job awaits, by depth. The deepest go first, since all above them are stuck meanwhile. */
  readonly #nested: TicketList<T, R>[] = [];

  constructor({ lanes = ['default'], capacity = 1024, defaultLane }: QueueOptions<T, R>) {
    this.all = lanes.map((each) => {
      const lane = typeof each === 'string' ? { name: each } : each;
      return {
        name: lane.name,
        capacity: lane.capacity ?? capacity,
        maxSkips: lane.maxSkips ?? Infinity,
        ready: new TicketList(),
        blocked: new TicketList(),
        depth: 0,
        skips: 0,
      };
    });
    this.byName = new Map(this.all.map((lane) => [lane.name, lane]));
    if (defaultLane !== undefined) oneOf([...this.byName.keys()])(defaultLane, 'defaultLane');
    this.default = defaultLane === undefined ? this.all.at(-1)! : this.byName.get(defaultLane)!;
  }

  push(ticket: Ticket<T, R>): void {
    const nesting = ticket.extras?.nesting;
    if (!nesting) {
      ticket.lane.ready.push(ticket);
      return;
    }
    while (this.#nested.length < nesting) this.#nested.push(new TicketList());
    this.#nested[nesting - 1]!.push(ticket);
  }

  shiftNested(): Ticket<T, R> | undefined {
    const nested = this.#nested;
    for (; nested.length > 0; nested.pop()) if (nested.at(-1)!.first) return nested.at(-1)!.shift();
    return undefined;
  }

  shift(): Ticket<T, R> | undefined {
    return this.all.length === 1 ? this.default.ready.shift() : this.#choose()?.ready.shift();
  }

  copyTo(tickets: Ticket<T, R>[]): void {
    for (const list of this.#nested) list.copyTo(tickets);
    for (const { ready, blocked } of this.all) {
      ready.copyTo(tickets);
      blocked.copyTo(tickets);
    }
  }

  /** The lane that is most overdue, or else the highest that has a job. */
  #choose(): PriorityLane<T, R> | undefined {
    let chosen: PriorityLane<T, R> | undefined;
    let mostOverdue = -1;
    for (const lane of this.all) {
      if (lane.ready.size === 0) {
        lane.skips = 0;
        continue;
      }
      const overdue = lane.skips++ - lane.maxSkips;
      if (chosen === undefined || overdue > mostOverdue) chosen = lane;
      mostOverdue = Math.max(mostOverdue, overdue);
    }
    if (chosen) chosen.skips = 0;
    return chosen;
  }
}
