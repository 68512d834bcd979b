import { Budget, now, processState } from '@rivulet/core/internal';
import { ClusterClosedError, RedisUnreachableError } from '../../errors.js';
import { warnOfFallback, warnOfReplacement } from '../warnings.js';
import { Account } from './account.js';
import { type Address, type Audience, Conversation } from './conversation.js';
import { LONGEST_WAIT_MS, type Settings } from './exchange.js';

type Waiter = Parameters<Budget['waitMs']>[1];

/** What tells a bucket from a quota on this side of Redis. */
export interface Kind {
  readonly capacityName: string;
  /** How long it takes to earn the whole capacity. */
  cycleMs(settings: Settings): number;
  /** In the words of the options. */
  describe(settings: Settings): string;
}

const LONGEST_GATHER_MS = 10;

/**
 * A budget that borrows from Redis. Core asks it as it does its own, and spends in the tick that an attempt
 * starts. So waiters keep their order, an aborted one spends nothing, and several limits are charged together.
 */
export class FleetBudget extends Budget implements Audience {
  protected readonly capacityName: string;
  readonly #kind: Kind;
  readonly #label: string;
  readonly #account: Account;
  readonly #conversation: Conversation;
  readonly #fallback: Budget | undefined;
  /** The fallback, while it is in force. */
  #local: Budget | undefined;
  #spentLocally = 0;
  /** It is for those who were waiting then. Later ones get a wait of their own. */
  #failure: { error: unknown; lastTicket: number } | undefined;
  #isClosed = false;
  /** This process's settings, until it has warned that they were replaced. */
  #own: Settings | undefined;

  constructor(address: Address, label: string, kind: Kind, settings: Settings, fallback: Budget | undefined) {
    super();
    this.capacityName = kind.capacityName;
    this.#kind = kind;
    this.#label = label;
    this.#own = settings;
    this.#fallback = fallback;
    this.#account = new Account(settings);
    this.#conversation = new Conversation(address, this.#account, this);
  }

  get capacity(): number {
    return this.#account.settings.capacity;
  }

  get waiters(): number {
    return this.line.size;
  }

  get gatherMs(): number {
    return Math.min(LONGEST_GATHER_MS, this.periodMs(this.capacity) / 100);
  }

  get failsFast(): boolean {
    return this.#fallback !== undefined && this.#local === undefined;
  }

  periodMs(cost: number): number {
    return (cost / this.capacity) * this.#kind.cycleMs(this.#account.settings);
  }

  override affords(cost: number, time: number): boolean {
    return this.line.size === 0 && !this.#local && this.#account.covers(cost, time);
  }

  override waitMs(cost: number, waiter: Waiter, time: number): number {
    if (this.#isClosed) throw new ClusterClosedError();
    if (this.line.size === 0) this.#failure = undefined;
    if (this.#failure && waiter.ticket > 0 && waiter.ticket <= this.#failure.lastTicket) {
      throw this.#failure.error;
    }
    if (this.#local === undefined) return super.waitMs(cost, waiter, time);
    this.#conversation.probe();
    const localMs = this.#local.waitMs(cost, waiter, time);
    if (this.line.blocks(waiter)) return Infinity;
    return Math.min(LONGEST_WAIT_MS, Math.max(localMs, this.#account.pausedUntil - time));
  }

  /** Only the start of a wait: the conversation wakes the waiter. */
  protected msUntilAffordable(cost: number, time: number): number {
    if (this.#account.covers(cost, time)) return 0;
    this.#conversation.ask(cost);
    return LONGEST_WAIT_MS;
  }

  spend(amount: number, time: number): void {
    if (this.#local) {
      this.#local.spend(amount, time);
      this.#spentLocally += amount;
      return;
    }
    this.#account.spend(amount);
    if (!this.#account.covers(amount, time)) this.#conversation.settle();
  }

  adjust(amount: number): void {
    if (amount === 0) return;
    if (this.#local) this.spend(amount, now());
    else this.#account.adjust(amount);
    this.#tell();
  }

  override pause(durationMs: number): void {
    this.#account.pause(durationMs);
    this.#tell();
  }

  declare(settings: Settings): void {
    this.#account.declare(settings);
    this.#tell();
  }

  wake(): void {
    this.line.wakeFirst();
  }

  answered(): void {
    this.#failure = undefined;
    this.#warnIfReplaced();
    if (this.#local === undefined) return;
    // What is older than the fallback can remember would have been earned back by now.
    const owed = Math.min(this.#spentLocally, this.#local.capacity);
    this.#local = undefined;
    this.#spentLocally = 0;
    this.adjust(owed);
    this.wake();
  }

  failed(error: unknown): void {
    if (error instanceof ClusterClosedError) this.#isClosed = true;
    else if (this.#fallback && error instanceof RedisUnreachableError) {
      if (!this.#local && !this.#isClosed) warnOfFallback(this.#label, error);
      this.#local = this.#fallback;
    } else this.#failure = { error, lastTicket: processState().ticket };
    this.wake();
  }

  closed(): void {
    this.#isClosed = true;
    this.#account.stopUsingLoan();
    this.wake();
  }

  #tell(): void {
    if (this.#isClosed) return;
    this.wake();
    this.#conversation.hurry();
  }

  #warnIfReplaced(): void {
    const own = this.#own;
    const { settings } = this.#account;
    if (!own || settings.isTuned || (own.pace === settings.pace && own.capacity === settings.capacity))
      return;
    this.#own = undefined;
    warnOfReplacement(this.#label, this.#kind.describe(settings), this.#kind.describe(own));
  }
}
