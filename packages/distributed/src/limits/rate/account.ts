import { randomUUID } from 'node:crypto';
import { now, ROUNDING } from '@rivulet/core/internal';
import { FOREVER_MS, type Reply, type Request, type Settings } from './exchange.js';

interface Loan {
  readonly turn: number;
  readonly amount: number;
  used: number;
  usableUntil: number;
}

/** Redis counts a loan as spent when it has not been settled for this long. */
const LOAN_MS = 1000;
/** What is not used in this time goes back, so that others get it and a pause takes hold. */
const HOLD_MS = 20;

/** What this process holds of a limit, and what it has yet to tell Redis. It does no I/O. */
export class Account {
  readonly party: string = randomUUID();
  settings: Settings;
  pausedUntil = -Infinity;
  /** Kept until Redis confirms that it is settled. */
  #loan: Loan | undefined;
  #declared: Settings | undefined;
  #unsentPauseUntil = -Infinity;
  #charge = 0;
  #refund = 0;
  #turn = 0;
  #roundTripMs = 0;
  #spent = 0;
  #restsAt = -Infinity;

  constructor(settings: Settings) {
    this.settings = this.#declared = settings;
  }

  /** Whether Redis should hear from this process even if nobody waits. */
  get hasNews(): boolean {
    return (
      this.#declared !== undefined || this.#charge > 0 || this.#refund > 0 || this.#unsentPauseUntil > now()
    );
  }

  get hasLoan(): boolean {
    return this.#loan !== undefined;
  }

  /** Long enough for a second limit of the same attempt to be asked. */
  get holdMs(): number {
    return HOLD_MS + 2 * this.#roundTripMs;
  }

  covers(cost: number, time: number): boolean {
    const loan = this.#loan;
    if (loan === undefined || time >= loan.usableUntil || time < this.pausedUntil) return false;
    return loan.used + cost <= loan.amount + ROUNDING;
  }

  spend(amount: number): void {
    if (this.#loan) this.#loan.used += amount;
    else this.#charge += amount;
  }

  adjust(amount: number): void {
    if (amount < 0) this.#refund -= amount;
    else this.#charge += amount;
    this.stopUsingLoan();
  }

  pause(durationMs: number): void {
    const until = now() + Math.min(durationMs, FOREVER_MS);
    this.pausedUntil = Math.max(this.pausedUntil, until);
    this.#unsentPauseUntil = Math.max(this.#unsentPauseUntil, until);
  }

  declare(settings: Settings): void {
    this.settings = this.#declared = settings;
    this.stopUsingLoan();
  }

  stopUsingLoan(): void {
    if (this.#loan) this.#loan.usableUntil = -Infinity;
  }

  /** Gives the request, and what to call with its reply. With no reply, the next request says it all again. */
  compose(need: number, waiters: number, channel: string): [Request, (reply: Reply) => void] {
    this.stopUsingLoan();
    const sentAt = now();
    const [declared, charge, pauseUntil] = [this.#declared, this.#charge, this.#unsentPauseUntil];
    const used = this.#loan?.used ?? 0;
    const request: Request = {
      ...this.settings,
      party: this.party,
      turn: ++this.#turn,
      declares: declared !== undefined,
      settles: this.#loan?.turn ?? 0,
      used,
      adjustment: charge - this.#refund,
      pauseMs: Math.max(0, pauseUntil - sentAt),
      need,
      // Quick tasks come back for more than the line shows.
      want: Math.min(this.settings.capacity, Math.max(need * Math.max(1, waiters), 2 * used)),
      loanMs: Math.max(LOAN_MS, 4 * this.#roundTripMs),
      memory: [this.#spent, Math.max(0, this.#restsAt - sentAt), Math.max(0, this.pausedUntil - sentAt)],
      channel,
    };
    // Never sent twice: a refund that is lost is safe, and one that is doubled is not.
    this.#refund = 0;
    const confirm = (reply: Reply): void => {
      const time = now();
      this.#roundTripMs = time - sentAt;
      this.#charge = Math.max(0, this.#charge - charge);
      if (this.#unsentPauseUntil === pauseUntil) this.#unsentPauseUntil = -Infinity;
      if (this.#declared === declared) this.#declared = undefined;
      this.settings = this.#declared ?? {
        pace: reply.pace,
        capacity: reply.capacity,
        isTuned: reply.isTuned,
      };
      this.#spent = reply.spent;
      this.#restsAt = time + reply.restMs;
      if (reply.pausedMs > 0) this.pausedUntil = Math.max(this.pausedUntil, sentAt + reply.pausedMs);
      // Counted from the sending, so that it ends here before it does in Redis.
      const usableUntil = Math.min(time + this.holdMs, sentAt + request.loanMs);
      this.#loan =
        reply.granted < 0 ? undefined : { turn: request.turn, amount: reply.granted, used: 0, usableUntil };
    };
    return [request, confirm];
  }
}
