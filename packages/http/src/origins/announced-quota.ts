import { Budget, type Slots } from '@rivulet/core/internal';
import { OwnSpending } from './own-spending.js';
import type { QuotaReading, Reset } from './quota-headers.js';

/** When a request left, and how many had been answered by then. */
export interface Departure {
  readonly sentAt: number;
  readonly answeredBefore: number;
}

/** The reset lies between `earliest` and `latest`. Each response of the same window narrows that. */
interface Window {
  earliest: number;
  latest: number;
  /** A request sent before this may have been counted in the window before. */
  readonly surelyOpenAt: number;
}

const UNKNOWN_RESET: Reset = { inMs: 1000, roundingMs: 1000 };
/** A probe gets at least this long to be answered before another follows it. */
const LEAST_PROBE_GAP_MS = 250;

/**
 * The quota that an origin announces in its headers. Requests start while some of it remains. After the
 * reset one probe goes first, since a sliding window or a bucket gives back only a part.
 */
export class AnnouncedQuota extends Budget {
  readonly capacity = 1;
  protected readonly capacityName = 'limit';
  answered = 0;
  /** Attempts that have their headers and are still reading the body. */
  reading = 0;
  readonly #attempts: Slots;
  readonly #maxWaitMs: number;
  /** What is left once every answered request is counted. */
  #remaining = Infinity;
  #window: Window | undefined;
  #periodMs = 0;
  #spending: OwnSpending | undefined;
  #lastSentAt = -Infinity;

  /** Core counts the attempts in `attempts`, so one that ends before it is sent cannot leak. */
  constructor(attempts: Slots, maxWaitMs: number) {
    super();
    this.#attempts = attempts;
    this.#maxWaitMs = maxWaitMs;
    attempts.onRelease = () => this.line.wakeFirst();
  }

  periodMs(): number {
    return this.#periodMs;
  }

  spend(_amount: number, time: number): void {
    this.#lastSentAt = time;
  }

  /** A response has described the quota. */
  learn(reading: QuotaReading, { sentAt, answeredBefore }: Departure, time: number): void {
    const { remaining, limit = remaining + 1, reset = UNKNOWN_RESET } = reading;
    const answeredMeanwhile = this.answered++ - answeredBefore;
    // Only the first request of a window is told its whole length.
    if (remaining + 1 === reading.limit) this.#spending ??= new OwnSpending();
    this.#spending?.add(reading.limit ?? Infinity, reset.inMs, time);
    const isFirst = this.#window === undefined;
    if (!this.#placeReset(reset, sentAt, time)) {
      this.#remaining--;
      return;
    }
    // Those answered meanwhile may have reached the server before this one, or after it.
    const atLeast = remaining - answeredMeanwhile;
    this.#remaining = isFirst ? atLeast : Math.max(atLeast, Math.min(this.#remaining, remaining));
    this.#periodMs = reset.inMs > this.#maxWaitMs ? 0 : reset.inMs / Math.max(1, limit);
  }

  /** After a refusal or a loss, our own count of the spending may be short. */
  distrustOwnCount(): void {
    this.#spending = undefined;
  }

  /** A request has ended with no word of the quota. */
  learnNothing(wasServed: boolean, time: number): void {
    if (this.#window === undefined) return;
    if (!wasServed) {
      // It may have been charged all the same.
      this.answered++;
      this.#remaining--;
      this.distrustOwnCount();
    } else if (this.#msUntilReset(time) === 0) {
      this.#window = undefined;
      this.#remaining = Infinity;
    }
  }

  protected msUntilAffordable(_cost: number, time: number): number {
    const unanswered = Math.max(0, this.#attempts.active - this.reading);
    if (this.#remaining > unanswered) return 0;
    const untilReset = this.#msUntilReset(time);
    if (unanswered === 0) {
      const roomAt = this.#spending?.roomAt ?? -Infinity;
      return roomAt > this.#window!.earliest ? Math.min(untilReset, Math.max(0, roomAt - time)) : untilReset;
    }
    if (untilReset > 0) return untilReset;
    return Math.max(0, this.#lastSentAt + Math.max(LEAST_PROBE_GAP_MS, this.#periodMs) - time);
  }

  /** A reset that is too far off is not waited for: the server may refuse, and the item then fails. */
  #msUntilReset(time: number): number {
    const waitMs = this.#window!.latest - time;
    return waitMs > this.#maxWaitMs ? 0 : Math.max(0, waitMs);
  }

  /** False if the response may be a straggler from an earlier window. */
  #placeReset({ inMs, roundingMs }: Reset, sentAt: number, time: number): boolean {
    const earliest = sentAt + inMs - roundingMs;
    const latest = time + inMs;
    const known = this.#window;
    const isLater = !known || sentAt >= known.latest || earliest > known.latest;
    if (!isLater && sentAt < known.surelyOpenAt) return false;
    if (isLater || latest < known.earliest) {
      // A reset that moves before it has come, as a bucket's does, leaves no stragglers.
      const hasEnded = known !== undefined && time >= known.earliest;
      const surelyOpenAt = hasEnded ? Math.min(known.latest, sentAt) : (known?.surelyOpenAt ?? -Infinity);
      this.#window = { earliest, latest, surelyOpenAt };
    } else {
      known.earliest = Math.max(known.earliest, earliest);
      known.latest = Math.min(known.latest, latest);
    }
    return true;
  }
}
