import type { Ticket } from '../checkpoint/ticket.js';
import { StageRun } from './stage-run.js';

/** The last run of a pipeline. An item that succeeds here is done. */
export class Sink<T, R> extends StageRun<T, R> {
  protected accept(_index: number, _value: R, _item: T, ticket: Ticket | undefined): void {
    ticket?.done();
  }

  protected drop(): void {}

  protected finish(): void {}
}
