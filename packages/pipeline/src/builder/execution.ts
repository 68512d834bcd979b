import type { RunEnding, Source } from '@rivulet/core';
import { onAbort, waitAtMost } from '@rivulet/core/internal';
import { openProgress } from '../checkpoint/progress.js';
import type { Progress } from '../checkpoint/ticket.js';
import { StageError } from '../errors.js';
import { SourceFeed } from '../stages/source-feed.js';
import type { StageRun } from '../stages/stage-run.js';
import { PipelineWatch } from '../watch/pipeline-watch.js';
import type { PipelineOptions } from './options.js';

const STOP_GRACE_MS = 5000;

/** One pass of a pipeline over its source: starts the runs, stops them together, and settles once. */
export class Execution {
  readonly name: string;
  readonly options: PipelineOptions;
  readonly source: SourceFeed<unknown>;
  /** From the source down. Each adds itself. */
  readonly runs: StageRun<unknown, unknown>[] = [];
  /** Resolves when every run is over, and the source and the checkpoint are closed. */
  readonly ending: Promise<RunEnding>;
  /** What `toArray` has gathered. As in core, a `ParallelError` carries it, so collecting costs no success. */
  readonly results: unknown[] = [];
  /** A loop's run, which goes on after a failure to deliver what was ready. */
  outlastsFailure: object | undefined;
  readonly #watch = new PipelineWatch(this);
  readonly #names = new Set<string>();
  readonly #unwatch: (() => void)[] = [];
  /** What stages gathered under `'collect'`. */
  readonly #collected = new Map<object, unknown>();
  #stop: RunEnding | undefined;
  /** The run that failed first. */
  #culprit: object | undefined;
  #sourceFailure: { cause: unknown } | undefined;
  #progress: Promise<Progress<unknown> | undefined> | undefined;
  #onRunsEnded!: () => void;
  #isAborted = false;
  #onAborted: (() => void) | undefined;

  constructor(source: Source<unknown>, options: PipelineOptions) {
    this.name = options.name ?? 'pipeline';
    this.options = options;
    this.source = new SourceFeed(source, this);
    this.ending = new Promise<void>((resolve) => {
      this.#onRunsEnded = resolve;
    }).then(() => this.#settle());
  }

  /** `wanted`, with a number after it if an earlier stage has that name. */
  nameStage(wanted: string): string {
    let name = wanted;
    for (let count = 2; this.#names.has(name); count++) name = `${wanted}-${count}`;
    this.#names.add(name);
    return name;
  }

  /** The pipeline's signal and those of its stages. Any of them stops the whole. */
  signals(): AbortSignal[] {
    const signals = [this.options.signal, ...this.runs.map((run) => run.scheduler.plan.signal)];
    return [...new Set(signals)].filter((signal) => signal !== undefined);
  }

  start(): void {
    if (this.#stop) return;
    for (const signal of this.signals()) {
      const abort = (): void => this.stop({ status: 'aborted', error: signal.reason });
      if (signal.aborted) abort();
      else this.#unwatch.push(onAbort(signal, abort));
    }
    const begun = this.#watch.begin();
    if (begun) begun.then(() => this.#open());
    else this.#open();
  }

  #open(): void {
    const { checkpoint } = this.options;
    if (!checkpoint || this.#stop) {
      this.#flow(undefined);
      return;
    }
    const fail = (error: unknown): undefined => void this.fail(error);
    this.#progress = openProgress(checkpoint, fail, () => this.#stop !== undefined).catch(fail);
    this.#progress.then((progress) => this.#flow(progress));
  }

  /** Stops every stage, for an abort or because the reader has left. The first reason given counts. */
  stop(ending: RunEnding): void {
    this.#stop ??= ending;
    this.#isAborted ||= ending.status === 'aborted';
    if (this.#isAborted) this.#onAborted?.();
    for (const run of this.runs) run.halt(ending);
    this.source.close();
  }

  /** Stops every stage. Those above `culprit` have lost their reader; for the others, their source has failed. */
  fail(error: unknown, culprit?: StageRun<unknown, unknown>): void {
    if (this.#stop) return;
    const failed: RunEnding = { status: 'failed', error };
    this.#stop = failed;
    const at = culprit ? this.runs.indexOf(culprit) : -1;
    if (this.runs[at]?.scheduler.stopping && error instanceof StageError) this.#culprit = culprit;
    for (const [position, run] of this.runs.entries()) {
      if (run !== this.outlastsFailure)
        run.halt(position < at ? { status: 'closed' } : failed, this.#sourceFailure);
    }
    this.source.close();
  }

  failSource(error: unknown): void {
    if (!this.#stop) this.#sourceFailure = { cause: error };
    this.fail(error);
  }

  /** A run has ended with an error of its own. Under `maxFailures`, that is only now complete. */
  report(error: unknown, run: object): void {
    if (run === this.#culprit) this.#stop = { status: 'failed', error };
    else this.#collected.set(run, error);
  }

  runEnded(): void {
    if (this.runs.every((run) => run.over)) this.#onRunsEnded();
  }

  #flow(progress: Progress<unknown> | undefined): void {
    this.#watch.startRuns();
    this.source.open(progress);
  }

  async #settle(): Promise<RunEnding> {
    const { closed } = this.source;
    if (closed) await waitAtMost(this.options.stopGraceMs ?? STOP_GRACE_MS, closed);
    await this.#closeCheckpoint();
    for (const unwatch of this.#unwatch) unwatch();
    const ending = this.#verdict();
    await this.#watch.end(ending, this.options.stopGraceMs ?? STOP_GRACE_MS);
    return ending;
  }

  /** After an abort, a store that hangs is left to close by itself. A file is quick, and a restart needs its lock. */
  async #closeCheckpoint(): Promise<void> {
    const { checkpoint, stopGraceMs = STOP_GRACE_MS } = this.options;
    const closed = this.#progress?.then((progress) => progress?.close()).catch((error) => this.fail(error));
    if (!closed || typeof checkpoint?.store === 'string') return closed;
    if (!this.#isAborted) {
      await new Promise<void>((resolve) => {
        this.#onAborted = resolve;
        closed.then(resolve);
      });
    }
    await waitAtMost(stopGraceMs, closed);
  }

  #verdict(): RunEnding {
    const stop = this.#stop;
    if (stop && stop.status !== 'failed') return stop;
    const errors = this.runs
      .map((run) => this.#collected.get(run))
      .filter((each) => each instanceof StageError);
    // As in core, the source's error is then the cause of what was collected.
    const error = stop && !(this.#sourceFailure && errors.length > 0) ? stop.error : errors.shift();
    if (error instanceof StageError) error.others.push(...errors);
    return stop || error ? { status: 'failed', error } : { status: 'completed' };
  }
}
