import { isSlots, Slots } from '../policies/concurrency/slots.js';
import type { TaskContext } from '../types.js';
import { Claim } from './claim.js';
import type { LimitGate, PermitOutcome } from './gate.js';
import { type Obstacle, obstacle, type Waiter } from './line.js';

type Limit = Slots | LimitGate<never>;

/**
 * One item's slot in a shared or adaptive limit. A run that the item's task starts on the same limit may
 * borrow the slot, since otherwise parents that hold every slot would wait for their children for ever.
 */
export class LimitHold {
  readonly #limit: Limit;
  readonly #parent: LimitHold | undefined;
  /** Where the slot came from: the limit itself, or a parent's loan. */
  #takenFrom: Slots | undefined;
  #claim: Claim<never> | undefined;
  #isHeld = false;
  #loan: Slots | undefined;
  #attemptStartedAt = 0;
  #inFlight = 0;

  constructor(limit: Limit, parent: LimitHold | undefined) {
    this.#limit = limit;
    this.#parent = parent;
  }

  get isForeign(): boolean {
    return this.#claim !== undefined;
  }

  /** Takes the slot if it can. */
  ask(item: unknown, context: TaskContext, waiter: Waiter): Obstacle | undefined {
    if (this.#isHeld) return undefined;
    const limit = this.#limit;
    const loan = this.#parent?.loanOf(limit);
    if (loan?.admits(waiter)) this.#take(loan);
    else if (!isSlots(limit)) {
      this.#claim ??= new Claim(limit, item as never, context, waiter);
      this.#isHeld = this.#claim.isGranted();
    } else if (limit.admits(waiter)) this.#take(limit);
    if (this.#isHeld) {
      this.#loan?.setLimit(1);
      return undefined;
    }
    const lines = [loan, limit].filter(isSlots).map((slots) => slots.line);
    return obstacle('concurrency', Infinity, lines);
  }

  /** This item's slot in `limit`, or an ancestor's, as a limit of one. */
  loanOf(limit: Limit): Slots | undefined {
    if (limit !== this.#limit || !(this.#isHeld || this.#loan)) return this.#parent?.loanOf(limit);
    this.#loan ??= new Slots(1);
    return this.#loan;
  }

  enter(time: number): void {
    if (!isSlots(this.#limit)) return;
    this.#attemptStartedAt = time;
    this.#inFlight = this.#limit.attemptStarted();
  }

  leave(outcome: PermitOutcome, error: unknown): void {
    if (this.#inFlight > 0)
      (this.#limit as Slots).attemptEnded(this.#attemptStartedAt, this.#inFlight, outcome, error);
    this.#inFlight = 0;
    // A claim that was refused must be made afresh for the next attempt.
    if (!this.#isHeld) this.release('ignored');
  }

  release(outcome: PermitOutcome, error?: unknown): void {
    const takenFrom = this.#takenFrom;
    const claim = this.#claim;
    const loan = this.#loan;
    this.#isHeld = false;
    this.#takenFrom = this.#claim = this.#loan = undefined;
    const giveBack = (): void => {
      takenFrom?.release();
      claim?.release(outcome, error);
    };
    // A child that outlives the task keeps the slot until it is done.
    if (loan?.active) loan.onRelease = giveBack;
    else giveBack();
  }

  /** Gives the slot back until the next `ask`. Children line up for the loan meanwhile, so that they hear of its return. */
  setAside(): void {
    this.release('ignored');
    this.#loan = new Slots(0);
  }

  #take(slots: Slots): void {
    slots.active++;
    this.#takenFrom = slots;
    this.#isHeld = true;
    this.#claim?.release('ignored');
    this.#claim = undefined;
  }
}
