import { now, Slots, Timer, type Waiter, warn } from '@rivulet/core/internal';
import { Heartbeat, type HeartbeatPlan, type Leaseholder } from '../heartbeat.js';
import { warnOfReplacement } from '../warnings.js';
import type { SlotReply, SlotRequest } from './script.js';

/** A slot whose waiter has gone is given back after this long. */
const SPARE_MS = 20;

/**
 * Slots that are leased from Redis. Core asks them as it does its own, so waiters keep their order and a task
 * lends its slot to the runs that it starts. A freed slot always goes back, since it may be another's turn.
 */
export class FleetSlots extends Slots implements Leaseholder<SlotReply> {
  readonly #plan: HeartbeatPlan;
  readonly #heartbeat: Heartbeat<SlotReply>;
  readonly #fallback: number;
  /** Slots that Redis counts as ours. Those beyond `active` are for waiters that have been woken. */
  #leased = 0;
  #usableUntil = 0;
  /** Waiters for which this process stands in Redis's line. */
  #wanted = 0;
  #isCounting = false;
  #spareTimer: Timer | undefined;
  #turn = 0;
  #declaration: object | undefined = {};
  #isTuned = false;
  /** This process's limit, until it has warned that it was replaced. */
  #own: number | undefined;
  #last = { bornAt: 0, seenAt: 0, wasEngaged: false };
  #hasWarnedOfLapse = false;

  constructor(plan: HeartbeatPlan, limit: number, fallback = 0) {
    super(limit);
    this.#plan = plan;
    this.#own = limit;
    this.#fallback = fallback;
    this.#heartbeat = new Heartbeat(plan, this);
  }

  get isEngaged(): boolean {
    return this.active + this.#leased + this.#wanted + this.line.size > 0;
  }

  override admits(waiter: Waiter): boolean {
    const heartbeat = this.#heartbeat;
    if (!this.line.blocks(waiter)) {
      heartbeat.throwIfFailed();
      if (heartbeat.isLocal) return this.active < this.#fallback;
      if (this.active < this.#leased && now() < this.#usableUntil) return true;
    }
    // The line is counted once the waiter has joined it. One that Redis knows of must not cause a request.
    if (!this.#isCounting) {
      this.#isCounting = true;
      queueMicrotask(() => {
        this.#isCounting = false;
        if (this.line.size > this.#wanted + Math.max(0, this.#leased - this.active)) heartbeat.tell();
      });
    }
    return false;
  }

  override release(): void {
    this.#leased = Math.max(0, this.#leased - 1);
    this.#heartbeat.tell();
    super.release();
  }

  /** Sets the whole fleet's limit. */
  declare(limit: number): void {
    this.#declaration = {};
    this.#isTuned = true;
    this.#heartbeat.tell();
    this.setLimit(limit);
  }

  compose(): [SlotRequest, (reply: SlotReply) => number] {
    const { isClosed } = this.#heartbeat;
    const sentAt = now();
    const waiters = isClosed ? 0 : this.line.size;
    const spare = sentAt < this.#usableUntil ? Math.max(0, Math.min(this.#leased - this.active, waiters)) : 0;
    const declaration = this.#declaration;
    this.#leased = this.active + spare;
    this.#wanted = waiters - spare;
    const request: SlotRequest = {
      ...this.#last,
      turn: ++this.#turn,
      held: isClosed ? 0 : this.#leased,
      wanted: this.#wanted,
      limit: Number.isSafeInteger(this.limit) ? this.limit : -1,
      isTuned: this.#isTuned,
      declares: declaration !== undefined,
    };
    const hear = (reply: SlotReply): number => {
      const { bornAt, seenAt, granted } = reply;
      this.#last = { bornAt, seenAt, wasEngaged: request.held + request.wanted > 0 };
      // Counted from the sending, so that it ends here before it does in Redis.
      this.#usableUntil = sentAt + this.#plan.leaseMs;
      this.#leased = Math.max(this.#leased, this.active) + granted;
      this.#wanted -= granted;
      if (this.#declaration === declaration) this.#adopt(reply);
      if (reply.hadLapsed) this.#warnOfLapse();
      if (this.#leased > this.active) this.#watchSpare();
      return this.#wanted > 0 ? reply.waitMs : Infinity;
    };
    return [request, hear];
  }

  #watchSpare(): void {
    this.#spareTimer?.cancel();
    this.#spareTimer = new Timer(SPARE_MS, () => {
      if (this.#leased > this.active) this.#heartbeat.tell();
    }).holdProcess(false);
  }

  #adopt(reply: SlotReply): void {
    const limit = reply.limit < 0 ? Infinity : reply.limit;
    const own = this.#own;
    this.#declaration = undefined;
    this.#isTuned = reply.isTuned;
    if (own !== undefined && own !== limit && !reply.isTuned) {
      this.#own = undefined;
      warnOfReplacement(this.#plan.label, `a limit of ${limit}`, String(own));
    }
    this.setLimit(limit);
  }

  #warnOfLapse(): void {
    if (this.#hasWarnedOfLapse) return;
    this.#hasWarnedOfLapse = true;
    const { label, leaseMs } = this.#plan;
    warn(
      `${label} may have been exceeded: this process could not renew its slots for ${leaseMs} ms (leaseMs)`,
    );
  }
}
