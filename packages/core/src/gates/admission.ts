import type { Scheduler } from '../engine/scheduler.js';
import type { ThrottleReason } from '../observe/events.js';
import type { Entry } from '../sources/intake.js';
import { now } from '../time/clock.js';
import type { TaskContext } from '../types.js';
import { ForeignPassage } from './foreign-passage.js';
import type { PermitOutcome } from './gate.js';
import { LimitHold } from './limit-hold.js';
import { type Obstacle, obstacle, Waiter } from './line.js';
import { Passage } from './passage.js';

type Host<T> = Pick<
  Scheduler<T, never>,
  'slots' | 'slotLine' | 'limit' | 'gates' | 'lender' | 'freeSlot' | 'throttle'
> & {
  readonly plan: Pick<Scheduler<T, never>['plan'], 'limitGate'>;
};
type Applicant<T> = Entry<T> & { readonly context: TaskContext | undefined };

/**
 * Takes a job's attempts past everything that guards them, in this order: its key's gates, a slot, the
 * shared limit, the run's gates, and foreign gates. Each asking starts again from the top.
 */
export class Admission<T> {
  readonly waiter: Waiter = new Waiter();
  hold: LimitHold | undefined;
  /** What the attempt is waiting for now. */
  waitingFor: ThrottleReason | undefined;
  /** The last asking got as far as a foreign gate, so what it threw came from one. */
  askedForeignGate = false;
  /** The last asking ran the user's code, which may have taken time. */
  ranUserCode = false;
  readonly #run: Host<T>;
  readonly #job: Applicant<T>;
  #runPassage: Passage<T> | undefined;
  #keyPassages: readonly Passage<T>[] | undefined;
  #foreign: ForeignPassage<T> | undefined;
  #isPriced = false;
  #hasSlot = true;
  #hasFailed = false;
  #waitingSince: number | undefined;
  #reported: ThrottleReason[] | undefined;

  constructor(run: Host<T>, job: Applicant<T>) {
    this.#run = run;
    this.#job = job;
  }

  /** The short way, for a first attempt that only fixed costs and a closed breaker stand before. */
  enterAtOnce(time: number): boolean {
    const { gates, plan } = this.#run;
    if (this.#job.lane || plan.limitGate) return false;
    this.#runPassage ??= new Passage(gates!);
    return this.#runPassage.enterAtOnce(time);
  }

  /** Before each attempt. */
  prepare(): void {
    const { lane } = this.#job;
    const { plan, lender, gates } = this.#run;
    if (lane) this.#keyPassages ??= lane.gates.map((each) => new Passage(each));
    if (plan.limitGate) this.hold ??= new LimitHold(plan.limitGate, lender);
    if (gates!.hasForeign) this.#foreign = new ForeignPassage(gates!);
    this.#isPriced = false;
  }

  /** Gives how long to wait, or undefined if the attempt may `enter` in this tick. Throws if it is refused. */
  ask(time: number): number | undefined {
    const found = this.#findObstacle(time);
    this.waitingFor = found?.reason;
    if (found === undefined) return undefined;
    this.waiter.queue(found);
    this.#waitingSince ??= time;
    this.#reported ??= [];
    if (!this.#reported.includes(found.reason)) {
      this.#reported.push(found.reason);
      this.#run.throttle({ reason: found.reason, item: this.#job.item, index: this.#job.index });
    }
    // A listener may have cleared the way, before there was a wait for it to end.
    return this.waiter.wasWoken ? 0 : found.waitMs;
  }

  waitedMs(time: number): number {
    return this.#waitingSince === undefined ? 0 : time - this.#waitingSince;
  }

  enter(time: number): void {
    if (this.#keyPassages) for (const passage of this.#keyPassages) passage.enter(time);
    this.hold?.enter(time);
    this.#runPassage?.enter(time);
    this.#stopWaiting();
  }

  /** The attempt has ended, or will not be made. */
  leave(outcome: PermitOutcome, error?: unknown): void {
    this.#stopWaiting();
    if (this.#keyPassages) for (const passage of this.#keyPassages) passage.leave(outcome, error);
    this.hold?.leave(outcome, error);
    this.#runPassage?.leave(outcome, error);
    this.#foreign?.leave(outcome, error);
    this.#foreign = undefined;
  }

  /** Whether a breaker is sitting out an outage, so that a failure now spends no retry. */
  isInOutage(): boolean {
    const isRetry = this.#hasFailed;
    this.#hasFailed = true;
    return [...(this.#job.lane?.gates ?? []), this.#run.gates].some((gates) =>
      gates?.breaker?.isSittingOut(isRetry),
    );
  }

  /** So that other keys can run while this one waits. */
  giveUpSlot(outcome: PermitOutcome = 'ignored', error?: unknown): void {
    this.hold?.release(outcome, error);
    if (this.#hasSlot) this.#run.freeSlot();
    this.#hasSlot = false;
  }

  /** The item has ended. The job's next item comes with a slot. */
  finish(outcome: PermitOutcome, error: unknown): void {
    this.giveUpSlot(outcome, error);
    this.#hasSlot = true;
    this.#hasFailed = false;
    this.hold = this.#keyPassages = undefined;
  }

  #stopWaiting(): void {
    if (this.#waitingSince === undefined) return;
    this.waiter.reset();
    this.#waitingSince = this.#reported = this.waitingFor = undefined;
  }

  #findObstacle(askedAt: number): Obstacle | undefined {
    const { item, lane } = this.#job;
    const keys = this.#keyPassages ?? [];
    this.#runPassage ??= new Passage(this.#run.gates!);
    this.askedForeignGate = this.ranUserCode = false;
    if (!this.#isPriced) {
      if (lane?.failure) throw lane.failure.error;
      for (const passage of [...keys, this.#runPassage]) if (passage.price(item)) this.ranUserCode = true;
      this.#isPriced = true;
    }
    const time = this.ranUserCode ? now() : askedAt;
    let found: Obstacle | undefined;
    let passed = 0;
    while (!found && passed < keys.length) {
      found = keys[passed]!.ask(this.waiter, time);
      if (!found) passed++;
    }
    if (found) {
      this.giveUpSlot();
      // Those who take the slot may need these permits.
      this.#foreign?.leave('ignored');
    }
    found ??= this.#pastKey(this.#runPassage, time);
    found?.keep.push(...keys.slice(0, passed).flatMap((key) => key.budgetLines()));
    return found;
  }

  #pastKey(passage: Passage<T>, time: number): Obstacle | undefined {
    const { item, context } = this.#job;
    const { waiter, hold } = this;
    const foreign = this.#foreign;
    let found = this.#hasSlot ? undefined : this.#retakeSlot();
    if (!found && hold) {
      this.askedForeignGate = true;
      found = hold.ask(item, context!, waiter);
      this.askedForeignGate = false;
      this.ranUserCode ||= hold.isForeign;
    }
    found ??= passage.ask(waiter, time);
    if (foreign === undefined) return found;
    if (found) {
      foreign.noteWait();
      return found;
    }
    this.askedForeignGate = this.ranUserCode = true;
    found = foreign.ask(item, context!, waiter);
    // Were it to lose its place each time it asks the breaker again, the attempt might never start.
    if (found?.reason === 'circuit-breaker' && foreign.hasWaited) found.keep.push(...passage.budgetLines());
    return found;
  }

  #retakeSlot(): Obstacle | undefined {
    const run = this.#run;
    const line = run.slotLine!;
    if (run.slots >= run.limit || line.blocks(this.waiter)) return obstacle('concurrency', Infinity, [line]);
    run.slots++;
    this.#hasSlot = true;
    return undefined;
  }
}
