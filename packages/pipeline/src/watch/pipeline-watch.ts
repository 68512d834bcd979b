import type { Run, RunEnding } from '@rivulet/core';
import { callSafely, now, Timer, waitAtMost, warnOnce } from '@rivulet/core/internal';
import type { Execution } from '../builder/execution.js';
import type { StageRun } from '../stages/stage-run.js';
import { PipelineMeter } from './pipeline-meter.js';
import { startSampling } from './sampler.js';
import { startLinked } from './stage-link.js';
import type { PipelineStats } from './stats.js';

type DrainListener = (stats: PipelineStats, ending: RunEnding) => unknown;

/** Calls one execution's hooks, and is what observers see of it. Nothing is sampled until one of them asks. */
export class PipelineWatch {
  readonly #execution: Execution;
  readonly #listeners: DrainListener[] = [];
  #meter: PipelineMeter | undefined;
  #startedAt: number | undefined;
  #stopSampling: (() => void) | undefined;
  #progressTimer: Timer | undefined;

  constructor(execution: Execution) {
    this.#execution = execution;
  }

  get name(): string {
    return this.#execution.name;
  }

  /** In the order of the stats' stages. */
  get runs(): (Run | undefined)[] {
    return this.#stages().map(({ scheduler }) => scheduler.events?.run);
  }

  stats(): PipelineStats {
    return this.#measure().stats();
  }

  on(_event: 'drain', listener: DrainListener): void {
    this.#measure();
    this.#listeners.push(listener);
  }

  /** Gives a promise, which never rejects, if the source must wait for `onBegin`. */
  begin(): Promise<unknown> | undefined {
    const { name, options } = this.#execution;
    const { onBegin, onDrain, onProgress } = options;
    this.#startedAt = now();
    if (onDrain || onProgress) this.#measure();
    if (onProgress) this.#reportProgress(onProgress, this.#warning('onProgress'));
    if (!onBegin) return undefined;
    const stages = this.#stages().map((stage) => stage.name);
    return callSafely(this.#warning('onBegin'), onBegin, { name, stages }, undefined);
  }

  startRuns(): void {
    const { runs, options } = this.#execution;
    for (const run of runs) startLinked(run, this, options.observers?.length ?? 0);
  }

  /** Gives a promise, which never rejects, if there are hooks to wait for. */
  end(ending: RunEnding, graceMs: number): Promise<void> | undefined {
    const meter = this.#meter;
    if (meter === undefined) return undefined;
    const { onDrain, onProgress } = this.#execution.options;
    this.#stopSampling?.();
    this.#progressTimer?.cancel();
    meter.end(ending.status === 'completed');
    const report = this.#warning('An observer');
    for (const listener of this.#listeners) callSafely(report, listener, meter.stats(), { ...ending });
    const progressed =
      onProgress && callSafely(this.#warning('onProgress'), onProgress, meter.stats(), undefined);
    const drained = onDrain && callSafely(this.#warning('onDrain'), onDrain, meter.stats(), { ...ending });
    if (!progressed && !drained) return undefined;
    return waitAtMost(graceMs, Promise.all([progressed, drained]));
  }

  #stages(): StageRun<unknown, unknown>[] {
    return this.#execution.runs.filter(({ scheduler }) => !scheduler.plan.hidden);
  }

  #measure(): PipelineMeter {
    if (this.#meter === undefined) {
      this.#meter = new PipelineMeter(this.#execution, this.#startedAt ?? now());
      this.#stopSampling = startSampling(new WeakRef(this.#meter));
    }
    return this.#meter;
  }

  #reportProgress(hook: (stats: PipelineStats) => unknown, report: (error: unknown) => void): void {
    this.#progressTimer = new Timer(this.#execution.options.progressIntervalMs ?? 1000, () => {
      this.#reportProgress(hook, report);
      callSafely(report, hook, this.stats(), undefined);
    }).holdProcess(false);
  }

  #warning(what: string): (error: unknown) => void {
    return warnOnce(`${what} of "${this.#execution.name}"`);
  }
}
