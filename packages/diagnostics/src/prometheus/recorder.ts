import { type FailureEvent, type Run, RunLedger } from '@rivulet/core/internal';
import { MAX_NAME_LENGTH } from '../run-names.js';
import { Histogram } from './histogram.js';

/** Half a surrogate pair has no UTF-8 form, and Prometheus reads a NUL as the end of its input. */
const UNWRITABLE = /[\p{Surrogate}\0]/gu;

export interface Timings {
  task: Histogram;
  wait: Histogram;
}

/** Keeps the totals and timings of runs, by label. */
export class Recorder {
  readonly ledger: RunLedger;
  readonly timings = new Map<string, Timings>();
  /** The ledger holds runs weakly, so a renamed one has to live as long as its original. */
  readonly #renamed = new WeakMap<Run, Run>();

  constructor(maxRunNames: number) {
    this.ledger = new RunLedger(maxRunNames);
  }

  observe(run: Run): void {
    const label = this.ledger.track(this.#withWritableName(run));
    const timings = this.timings.get(label) ?? { task: new Histogram(), wait: new Histogram() };
    this.timings.set(label, timings);
    const { task, wait } = timings;
    const onFailure = ({ durationMs }: FailureEvent): void => {
      // 0 means that a gate refused the attempt, so no task ran.
      if (durationMs > 0) task.add(durationMs);
    };
    run.on('start', (event) => wait.add(event.waitedMs));
    run.on('complete', (event) => task.add(event.durationMs));
    run.on('retry', onFailure);
    run.on('error', onFailure);
  }

  /** Done before counting: two names that are written alike would otherwise make duplicate series. */
  #withWritableName(run: Run): Run {
    const name = run.name.slice(0, MAX_NAME_LENGTH).replace(UNWRITABLE, '\uFFFD');
    if (name === run.name) return run;
    const renamed = { ...run, name };
    this.#renamed.set(run, renamed);
    return renamed;
  }
}
