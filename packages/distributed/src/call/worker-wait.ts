import { Timer, warn } from '@rivulet/core/internal';
import { NoWorkerError } from './errors.js';

const WARN_AFTER_MS = 5000;

/** Says that a run's items have no worker: first with a warning, and then by failing the run. */
export class WorkerWait {
  readonly #subject: string;
  readonly #maxWaitMs: number;
  readonly #fail: (error: NoWorkerError) => void;
  #timers: Timer[] | undefined;

  constructor(
    taskName: string,
    clusterName: string,
    maxWaitMs: number,
    fail: (error: NoWorkerError) => void,
  ) {
    this.#subject = `the task ${JSON.stringify(taskName)} in the cluster ${JSON.stringify(clusterName)}`;
    this.#maxWaitMs = maxWaitMs;
    this.#fail = fail;
  }

  update(isWaiting: boolean): void {
    if (isWaiting) {
      this.#timers ??= this.#start();
      return;
    }
    for (const timer of this.#timers ?? []) timer.cancel();
    this.#timers = undefined;
  }

  #start(): Timer[] {
    const waitMs = this.#maxWaitMs;
    const advice = 'Start one with cluster.work, on the same Redis and names.';
    const failure = `No worker offered ${this.#subject} for ${waitMs} ms (maxWorkerWaitMs). ${advice}`;
    return [
      new Timer(Math.min(WARN_AFTER_MS, waitMs / 2), () =>
        warn(`A run is waiting, since no worker offers ${this.#subject}. ${advice}`),
      ),
      new Timer(waitMs, () => this.#fail(new NoWorkerError(failure))),
    ];
  }
}
