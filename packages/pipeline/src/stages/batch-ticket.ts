import type { Ticket } from '../checkpoint/ticket.js';

/** Stands for all the members of a batch, which hear only once all that came of the batch has ended. */
export class BatchTicket implements Ticket {
  readonly #members: readonly Ticket[];
  #onTheirWay = 1;
  #failed = false;

  constructor(members: readonly Ticket[]) {
    this.#members = members;
  }

  add(count: number): void {
    this.#onTheirWay += count;
  }

  done(): void {
    if (--this.#onTheirWay > 0) return;
    for (const member of this.#members) {
      if (this.#failed) member.fail();
      else member.done();
    }
  }

  fail(): void {
    this.#failed = true;
    this.done();
  }
}
