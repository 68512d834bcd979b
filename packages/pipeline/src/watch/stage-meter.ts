import type { Task } from '@rivulet/core';
import type { StageRun } from '../stages/stage-run.js';
import { StreamSink } from '../stages/stream-sink.js';
import { Demand } from './demand.js';
import type { PipelineBottleneck, StageStats } from './stats.js';
import { Stopwatch } from './stopwatch.js';

/** What a stage is doing at one moment. The numbers are shares of its capacity. */
interface Reading {
  busy: number;
  limited: number;
  /** How much of the pipeline's pace it could be setting. */
  load: number;
  reason: PipelineBottleneck['reason'];
  /** What the rest of it waits for. */
  idleFor: 'input' | 'output';
}

const IDLE: Reading = { busy: 0, limited: 0, load: 0, reason: 'tasks', idleFor: 'input' };

/** Adds up where one run's time goes, from readings taken now and then. */
export class StageMeter {
  readonly run: StageRun<unknown, unknown>;
  readonly demand: Demand = new Demand();
  readonly #isConsumer: boolean;
  readonly #stopwatch: Stopwatch;
  readonly #times = { busy: 0, limited: 0, input: 0, output: 0 };
  #isTiming = false;
  #sampledMs = 0;
  #reading = IDLE;

  constructor(run: StageRun<unknown, unknown>, isConsumer: boolean) {
    this.run = run;
    this.#isConsumer = isConsumer;
    this.#stopwatch = run instanceof StreamSink ? run.stopwatch : new Stopwatch();
  }

  /** How long its tasks have kept the thread since the last call. */
  lap(): number {
    if (this.run instanceof StreamSink) return this.#stopwatch.lap(this.run.turns);
    if (!this.#isTiming) this.#timeNextCalls();
    const { started, retries } = this.run.scheduler.counts;
    return this.#stopwatch.lap(started + retries);
  }

  /** How many items it could take now, were it given the thread. */
  room(): number {
    const { scheduler } = this.run;
    const { slots, limit, plan, stopping } = scheduler;
    if (stopping || slots >= limit) return 0;
    if (!this.run.hasRoom) return Infinity;
    if (this.#isConsumer) return this.#loopIsInBody() ? 0 : Infinity;
    return Math.max(0, limit + plan.bufferSize - slots - this.run.outflow().unread);
  }

  /** Takes the time since the last sample to have gone as it does now, with `threadMs` of it spent computing. */
  sample(threadMs: number): void {
    const spanMs = this.#elapsedMs() - this.#sampledMs;
    this.#sampledMs += spanMs;
    // A run that has ended since tells nothing of its last moments.
    if (!this.run.over) this.#reading = this.#read();
    const { busy, limited, load, reason, idleFor } = this.#reading;
    const busyMs = Math.min(spanMs, Math.max(busy * spanMs, threadMs));
    const limitedMs = Math.min(spanMs - busyMs, limited * spanMs);
    this.#times.busy += busyMs;
    this.#times.limited += limitedMs;
    this.#times[idleFor] += spanMs - busyMs - limitedMs;
    this.demand.add(this.#isConsumer ? 'consumer' : reason, Math.max(load * spanMs, threadMs));
  }

  stats(): StageStats {
    const { counts, intake } = this.run.scheduler;
    const { busy, limited, input, output } = this.#times;
    const { itemsOut, unmatched } = this.run.outflow();
    const stretch = this.#sampledMs > 0 ? this.#elapsedMs() / this.#sampledMs : 0;
    return {
      name: this.run.name,
      itemsIn: intake.read,
      itemsOut,
      failed: counts.failed,
      ...(unmatched !== undefined && { unmatched }),
      busyMs: busy * stretch,
      waitingMs: (limited + input + output) * stretch,
      inputWaitMs: input * stretch,
      limitWaitMs: limited * stretch,
      outputWaitMs: output * stretch,
    };
  }

  #loopIsInBody(): boolean {
    return this.run instanceof StreamSink && this.run.isInBody;
  }

  #elapsedMs(): number {
    const { scheduler } = this.run;
    // A run gets its pacer as it starts.
    return scheduler.pacer ? scheduler.stats().elapsedMs : 0;
  }

  #read(): Reading {
    const { scheduler } = this.run;
    const { slots, counts, limit, plan } = scheduler;
    const waitingFor = scheduler.waitingFor();
    if (this.#isConsumer) return { ...IDLE, load: slots > 0 || this.#loopIsInBody() ? 1 : 0 };
    if (plan.hidden) return IDLE;

    const { isReady, heldBack } = this.run.outflow();
    const working = counts.active - heldBack;
    const share = (count: number): number => Math.min(1, Math.max(0, count) / (limit || 1));
    const busy = limit === Infinity ? Math.min(1, working) : share(working);
    if (waitingFor === 'rate-limit' || waitingFor === 'circuit-breaker' || waitingFor === 'retry-after')
      return { busy, limited: 1, load: 1, reason: waitingFor, idleFor: 'input' };

    const isFull = waitingFor === 'buffer' || heldBack > 0;
    // With nothing to pass on and no way to take more, everything waits for the items in hand, however few.
    const holdsUp = !isReady && slots > heldBack && (isFull || waitingFor === 'tasks');
    return {
      busy: holdsUp && isFull && working > 0 ? 1 : busy,
      limited: share(slots - counts.active),
      load: holdsUp ? 1 : share(slots - heldBack),
      reason: 'tasks',
      idleFor: isFull ? 'output' : 'input',
    };
  }

  /** The task is swapped only for the calls that are timed, so the others pay nothing. */
  #timeNextCalls(): void {
    const { scheduler } = this.run;
    const { task } = scheduler;
    const stopwatch = this.#stopwatch;
    const timed: Task<unknown, unknown> = (item, context) => {
      if (stopwatch.isArmed) return stopwatch.timeTask(() => task(item, context));
      // An observer may have wrapped it since, and then it stays.
      if (scheduler.task === timed) {
        scheduler.task = task;
        this.#isTiming = false;
      }
      return task(item, context);
    };
    scheduler.task = timed;
    this.#isTiming = true;
  }
}
