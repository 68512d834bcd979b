import {
  type CircuitBreakerOptions,
  CircuitOpenError,
  type CircuitState,
  type PermitOutcome,
} from '@rivulet/core';
import { Breaker, isCallersFault, now, Timer, warnOnce } from '@rivulet/core/internal';
import { Heartbeat, type HeartbeatPlan, type Leaseholder } from '../heartbeat.js';
import { warnOfReplacement } from '../warnings.js';
import { Results } from './results.js';
import type { BreakerReply, BreakerRequest, BreakerSettings, BreakerView } from './script.js';
import { describeSettings } from './settings.js';

/** A probe's place that no attempt has taken is given back after this long. */
const SPARE_MS = 50;

/**
 * A breaker whose state is in Redis. Core asks it as it does its own. It goes by the state that it last heard,
 * and Redis publishes each change, so that attempts cost nothing while all is well.
 */
export class FleetBreaker extends Breaker implements Leaseholder<BreakerReply> {
  readonly #plan: HeartbeatPlan;
  readonly #heartbeat: Heartbeat<BreakerReply>;
  readonly #settings: BreakerSettings;
  readonly #isFailure: CircuitBreakerOptions['isFailure'];
  readonly #reportIsFailure = warnOnce('isFailure');
  readonly #maxWaitMs: number;
  readonly #fallback: Breaker | undefined;
  readonly #results = new Results();
  #view: BreakerView | undefined;
  #heardAt = -Infinity;
  #usedAt = -Infinity;
  #announced: CircuitState = 'closed';
  #lastError: unknown;
  #probing = 0;
  #spare = 0;
  #spareTimer: Timer | undefined;
  #turn = 0;
  #wasRetry = false;
  #hasWarned = false;

  constructor(
    plan: HeartbeatPlan,
    options: CircuitBreakerOptions,
    settings: BreakerSettings,
    fallback: Breaker | undefined,
  ) {
    super(options);
    this.#plan = plan;
    this.#settings = settings;
    this.#isFailure = options.isFailure;
    this.#maxWaitMs = options.whenOpen === 'wait' ? (options.maxWaitMs ?? 600_000) : 0;
    this.#fallback = fallback;
    this.#heartbeat = new Heartbeat(plan, this);
  }

  get isEngaged(): boolean {
    return this.line.size + this.#probing + this.#spare > 0 || now() < this.#usedAt + this.#plan.leaseMs;
  }

  override get state(): CircuitState {
    this.#usedAt = now();
    if (!this.#heartbeat.isBeating) this.#heartbeat.tell();
    return this.#announce(this.#usedAt);
  }

  override get isClear(): boolean {
    if (this.line.size > 0 || this.#view?.state !== 'closed') return false;
    this.#usedAt = now();
    return this.#isCurrent(this.#usedAt) && !this.#isAboutToOpen();
  }

  override isOpenAt(time: number): boolean {
    return this.#view?.state === 'open' && time < this.#here(this.#view.openUntil);
  }

  override isSittingOut(isRetry: boolean): boolean {
    const time = now();
    const local = this.#localAt(time);
    if (local) return local.isSittingOut(isRetry);
    if (this.#view === undefined) return false;
    if (this.#view.state === 'closed') return this.#maxWaitMs > 0 && this.#isAboutToOpen();
    this.#wasRetry ||= isRetry;
    return this.#patienceMs(this.#view, time) > 0;
  }

  override waitMs(time: number): number {
    const heartbeat = this.#heartbeat;
    heartbeat.throwIfFailed();
    this.#usedAt = time;
    this.#announce(time);
    const local = this.#localAt(time);
    if (local) return local.waitMs(time);
    const view = this.#view;
    if (view && (heartbeat.isLocal || this.#isCurrent(time)) && !this.#isAboutToOpen()) {
      if (view.state === 'closed' || this.#spare > 0) return 0;
      const blockedMs = this.#here(view.probeAt) - time;
      if (blockedMs > 0) {
        const patienceMs = this.#patienceMs(view, time);
        if (patienceMs <= 0) throw new CircuitOpenError(undefined, { cause: this.#lastError });
        return Math.min(patienceMs, blockedMs);
      }
    }
    heartbeat.tell();
    return Infinity;
  }

  /** The fallback's epochs are told from the fleet's by their sign. */
  override admit(): number {
    const local = this.#heartbeat.isLocal ? this.#fallback : undefined;
    if (local) return -1 - local.admit();
    const view = this.#view!;
    if (view.state === 'half-open') {
      this.#spare--;
      this.#probing++;
    }
    return view.epoch;
  }

  override record(epoch: number, outcome: PermitOutcome, error: unknown): void {
    const view = this.#view;
    if (epoch < 0) {
      this.#fallback!.record(-1 - epoch, outcome, error);
      this.#announce(now());
      this.line.wakeFirst();
    }
    if (epoch !== view?.epoch) return;
    const isProbe = view.state === 'half-open';
    const hasFailed = outcome === 'failure' && this.#counts(error);
    // While closed, a success matters only if there may be a run of failures for it to end.
    const endsRun =
      view.settings.windowMs === 0 && (this.#results.failures > 0 || !this.#heartbeat.isBeating);
    const isNews = hasFailed || (outcome === 'success' && (isProbe || endsRun));
    if (hasFailed) this.#lastError = error;
    if (isNews) this.#results.add(view, !hasFailed);
    if (isProbe) this.#probing--;
    if (isNews || isProbe) this.#heartbeat.tell();
  }

  compose(): [BreakerRequest, (reply: BreakerReply) => number] {
    const { isClosed } = this.#heartbeat;
    const memory = this.#view;
    const results = [...this.#results.pending];
    const waiters = isClosed ? 0 : this.line.size;
    const request: BreakerRequest = {
      turn: ++this.#turn,
      settings: memory?.settings ?? this.#settings,
      declares: memory === undefined,
      results,
      reported: this.#results.reported,
      wasRetry: this.#wasRetry,
      probing: isClosed ? 0 : this.#probing + this.#spare,
      wanted: Math.max(0, waiters - this.#spare),
      memory,
    };
    this.#wasRetry = false;
    const hear = ({ view, granted }: BreakerReply): number => {
      if (view.epoch !== memory?.epoch) this.#probing = this.#spare = 0;
      // A timeout that ended unnoticed is announced first.
      if (memory?.state === 'open' && view.epoch !== memory.epoch) this.#announce(Infinity);
      this.#view = view;
      this.#heardAt = now();
      this.#results.confirm(results.length, view);
      if (granted > 0) this.#keepSpare(granted);
      this.#warnIfReplaced(view.settings);
      this.#announce(this.#heardAt);
      return Infinity;
    };
    return [request, hear];
  }

  /** Whether a change of state would have been heard of. */
  #isCurrent(time: number): boolean {
    const { isInTouch, isLocal, isClosed } = this.#heartbeat;
    return isInTouch && !isLocal && !isClosed && time < this.#heardAt + this.#plan.leaseMs;
  }

  /** Failures that are on their way to Redis are enough to open it, so attempts wait to hear. */
  #isAboutToOpen(): boolean {
    const { pending, failures } = this.#results;
    if (pending.length === 0 || this.#heartbeat.isLocal) return false;
    const { state, settings } = this.#view!;
    return failures >= (state === 'closed' ? settings.failureThreshold : 1);
  }

  /** The fallback, if it is in force. It takes over from an open breaker when the timeout ends. */
  #localAt(time: number): Breaker | undefined {
    return this.#heartbeat.isLocal && !this.isOpenAt(time) ? this.#fallback : undefined;
  }

  /** From Redis's clock to this process's. */
  #here(redisTime: number): number {
    return redisTime - this.#view!.now + this.#heardAt;
  }

  #patienceMs(view: BreakerView, time: number): number {
    return this.#maxWaitMs && this.#here(view.outageSince) + this.#maxWaitMs - time;
  }

  #announce(time: number): CircuitState {
    const heard = this.#view?.state ?? 'closed';
    const shared = heard === 'open' && !this.isOpenAt(time) ? 'half-open' : heard;
    const from = this.#announced;
    const to = this.#localAt(time)?.state ?? shared;
    this.#announced = to;
    if (to !== from) this.changes.announce(from, to);
    return to;
  }

  #keepSpare(granted: number): void {
    this.#spare += granted;
    this.#spareTimer?.cancel();
    this.#spareTimer = new Timer(SPARE_MS, () => {
      if (this.#spare === 0) return;
      this.#spare = 0;
      this.#heartbeat.tell();
    }).holdProcess(false);
  }

  #counts(error: unknown): boolean {
    try {
      return this.#isFailure ? this.#isFailure(error) : !isCallersFault(error);
    } catch (thrown) {
      this.#reportIsFailure(thrown);
      return true;
    }
  }

  #warnIfReplaced(settings: BreakerSettings): void {
    const [theirs, ours] = [describeSettings(settings), describeSettings(this.#settings)];
    if (this.#hasWarned || theirs === ours) return;
    this.#hasWarned = true;
    warnOfReplacement(this.#plan.label, theirs, ours);
  }
}
