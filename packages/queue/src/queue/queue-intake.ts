import type { Entry, Gates, Intake } from '@rivulet/core/internal';
import type { Dispatcher } from './dispatcher.js';
import type { Runner } from './runner.js';

/** Hands the scheduler the queue's next job. */
export class QueueIntake<T, R> implements Intake<T> {
  read = 0;
  /** Jobs that the scheduler has taken and not yet given back. */
  inHand = 0;
  readonly #dispatcher: Dispatcher<T, R>;

  constructor(dispatcher: Dispatcher<T, R>) {
    this.#dispatcher = dispatcher;
  }

  get ended(): boolean {
    return this.#dispatcher.isClosed && this.#dispatcher.unsettled === 0;
  }

  take(entry: Entry<T>): boolean {
    const { isHeld, keys, lanes, scheduler } = this.#dispatcher;
    if (isHeld) return false;
    // A keyed job gives up its slot to wait for a retry, so slots alone would not bound such jobs.
    if (keys && this.inHand - scheduler.slots >= Math.max(1, scheduler.plan.bufferSize)) return false;
    const ticket = lanes.shiftNested() ?? (scheduler.isOnLoanOnly ? undefined : lanes.shift());
    if (ticket === undefined) return false;
    const runner = entry as Runner<T, R>;
    runner.ticket = ticket;
    runner.item = ticket.item;
    runner.index = ticket.id;
    runner.lane = ticket.extras?.keyLine;
    ticket.runner = runner;
    this.read++;
    this.inHand++;
    return true;
  }

  keyGates(): Gates<T>[] {
    return Array.from(this.#dispatcher.keys?.lines.values() ?? [], (line) => line.gates[0]);
  }

  waitingFor(): 'source' | 'concurrency' | 'tasks' {
    if (this.#dispatcher.scheduler.isOnLoanOnly) return 'concurrency';
    return this.#dispatcher.isClosed ? 'tasks' : 'source';
  }

  close(): void {}
}
