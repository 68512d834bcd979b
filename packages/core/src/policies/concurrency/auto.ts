import { type LimitAlgorithm, type Sample, wasBinding } from './algorithm.js';
import { Round } from './round.js';

// Latency over the baseline, as logarithms: a queue forms at about 16% more, and is too long at 35%.
const QUEUE_FORMING = 0.15;
const QUEUE_TOO_LONG = 0.3;
const SMALLEST_STEP = 0.03;

/** Grows until latency or failures rise by more than chance explains, then steps back. */
export class Auto implements LimitAlgorithm {
  #round = new Round(-Infinity);
  /** The lowest latency that a round has vouched for. */
  #baseline = Infinity;
  /** Set for the one round that shows what a cut did to latency. */
  #latencyAtCut: number | undefined;
  #wasFlat = false;
  #hasLookedBelow = false;
  /** The next growth, as a share of the limit, and the part of a slot that earlier growth left over. */
  #step = 0.5;
  #credit = 0;
  /** Their ratio is the rate of failures that load does not explain. It starts as a weak guess. */
  #usualFailures = 0.3;
  #usualAttempts = 10;
  #overloadedAt = -Infinity;
  #wasOverloaded = false;
  /** Trying a level that was rejected costs attempts, so it waits for `#patience` more successes. */
  #ceiling = Infinity;
  #patience = 0;

  update(sample: Sample, limit: number): number {
    // These tell of an earlier limit, so one burst of failures cuts once.
    if (!sample.ok && (sample.startedAt < this.#overloadedAt || sample.inFlight > limit)) return limit;
    const round = this.#round;
    round.add(sample, limit);
    const { successes, failures, timed } = round;
    // Running attempts count too, since failures may come back sooner than successes.
    const expected = ((successes + failures + limit) * this.#usualFailures) / this.#usualAttempts;
    const isBurst = failures > expected + 3 * Math.sqrt(expected) + 1.5;
    // A round is one round trip, or several if it takes that to see through the noise.
    if (!isBurst && (timed < Math.max(limit, 8) || (timed < 32 && round.noise > 0.05))) return limit;
    this.#round = new Round(sample.endedAt);

    const isOverloaded = isBurst || (failures > 0 && round.lowestFailure > round.highestSuccess);
    const followsCut = this.#wasOverloaded;
    this.#wasOverloaded = isOverloaded;
    // Failures that outlast a cut are not from load, unless they are most attempts: that is an outage.
    if (!isOverloaded || (followsCut && successes > failures)) {
      this.#usualFailures = this.#usualFailures * 0.9 + failures;
      this.#usualAttempts = this.#usualAttempts * 0.9 + successes + failures;
    }
    if (!isOverloaded) return this.#followLatency(round, limit);

    this.#overloadedAt = sample.endedAt;
    this.#ceiling = round.lowestFailure - 1;
    this.#patience = Math.min(150, 40 * this.#ceiling) + 4 * limit;
    this.#step = 0.1;
    return Math.max(limit >> 1, Math.round(this.#ceiling * (followsCut ? 0.75 : 0.95)));
  }

  #followLatency(round: Round, limit: number): number {
    const { latency, spread, noise, successes, failures, highestSuccess } = round;
    // Failures below the ceiling suggest that chance set it.
    this.#patience -= successes + (limit > this.#ceiling ? 0 : 30 * failures);
    const atCut = this.#latencyAtCut;
    this.#latencyAtCut = undefined;
    // The margin keeps one lucky round from setting a baseline that no other can meet.
    const vouched = latency + 2 * noise;
    const isStillDraining = atCut !== undefined && this.#baseline - vouched > 0.08 + noise;
    // A wait adds more to the mean logarithm of uneven times than of even ones.
    const sensitivity = Math.max(1, 0.4 + 1.5 * spread);
    // Latency that a cut leaves as it was is not our queue: the service has become slower.
    const isFlat =
      atCut !== undefined &&
      latency - noise - this.#baseline > QUEUE_FORMING * sensitivity &&
      Math.abs(atCut - latency) < 0.1 + noise / 2;
    // One such cut is not proof, since a fall in capacity at the same time would hide its effect.
    const hasMoved = isFlat && this.#wasFlat;
    this.#wasFlat = isFlat && !hasMoved;
    if (hasMoved) this.#step = 0.5;
    if (hasMoved || vouched < this.#baseline) this.#baseline = vouched;

    const excess = (latency - this.#baseline) / sensitivity;
    // A limit that starts above the capacity has only ever seen a queue, and must look below it.
    const mustLook = !this.#hasLookedBelow && limit === this.#ceiling;
    if (mustLook || this.#wasFlat || isStillDraining || excess - 1.5 * noise > QUEUE_TOO_LONG) {
      // Aims below the capacity, so that the next round measures the baseline afresh.
      const share = this.#hasLookedBelow ? 0.85 * Math.exp((-0.7 * excess) / sensitivity ** 2) : 0.5;
      this.#hasLookedBelow = true;
      this.#latencyAtCut = latency;
      this.#step = 0.1;
      return Math.min(limit - 1, Math.round(limit * Math.min(0.8, Math.max(0.5, share))));
    }
    // A cut at most halves the limit. Left above the ceiling, it would learn rejections as usual failures.
    if (failures > 0 && this.#patience > 0 && limit > this.#ceiling)
      return Math.max(limit >> 1, this.#ceiling);
    if (!wasBinding(limit, highestSuccess, failures)) return limit;
    return this.#grow(limit, excess - noise / 2 > QUEUE_FORMING);
  }

  #grow(limit: number, isQueueing: boolean): number {
    const room = this.#patience > 0 ? this.#ceiling - limit : Infinity;
    if (isQueueing || room <= 0) this.#step = SMALLEST_STEP;
    if (room <= 0) return limit;
    this.#credit = (this.#credit % 1) + Math.max(isQueueing ? 0.25 : 1, limit * this.#step);
    this.#step = Math.min(1, this.#step * 2);
    return limit + Math.min(room, Math.floor(this.#credit));
  }
}
