import { strictEqual } from 'node:assert';
import { createQueue } from '@rivulet/queue';
import { collectGarbage } from '../../measure/heap.js';

export interface BacklogProbe {
  waiting: number;
  keyed: boolean;
  rounds: number;
}

/** Nanoseconds for each job. */
export interface BacklogCosts {
  submit: number;
  cancel: number;
}

/** Jobs submitted, and then cancelled, in one round. */
const STEP = 500;
const WARM_UPS = 40;
const ignore = (): void => {};

/** What it costs to submit and to cancel a job while so many others wait in a paused queue. */
export async function measure({ waiting, keyed, rounds }: BacklogProbe): Promise<BacklogCosts> {
  const perKey = keyed ? { key: (n: number) => n } : undefined;
  const queue = createQueue(async (n: number) => n, { capacity: Infinity, perKey });
  queue.pause();
  let next = 0;
  let cancelled = 0;
  const reason = new Error('Cancelled');
  const count = (error: unknown): void => {
    if (error === reason) cancelled++;
  };
  const submit = (controllers: AbortController[]): number => {
    const signals = controllers.map((controller) => controller.signal);
    const start = performance.now();
    for (const signal of signals) queue.run(next++, { signal }).catch(count);
    return performance.now() - start;
  };
  const createControllers = (): AbortController[] =>
    Array.from({ length: STEP }, () => new AbortController());

  const fill = (jobs: number): void => {
    for (let job = 0; job < jobs; job++) queue.run(next++).catch(ignore);
  };
  const cancel = (controllers: AbortController[]): number => {
    const start = performance.now();
    for (const controller of controllers) controller.abort(reason);
    return performance.now() - start;
  };
  const best = { submit: Infinity, cancel: Infinity };
  // Both sizes are timed in code that is already compiled.
  for (let round = 0; round < WARM_UPS; round++) {
    const controllers = createControllers();
    submit(controllers);
    cancel(controllers);
  }
  for (let round = 0; round < rounds; round++) {
    // The jobs to cancel stand in the middle of the line, where a search from either end would be slow.
    const middle = createControllers();
    fill((waiting - STEP) / 2);
    submit(middle);
    fill((waiting - STEP) / 2);
    collectGarbage();
    const end = createControllers();
    best.submit = Math.min(best.submit, submit(end));
    best.cancel = Math.min(best.cancel, cancel(middle));
    cancel(end);
    queue.resume();
    await queue.idle();
    queue.pause();
  }
  queue.resume();
  await queue.close();
  strictEqual(cancelled, (WARM_UPS + rounds * 2) * STEP);
  return { submit: (best.submit * 1e6) / STEP, cancel: (best.cancel * 1e6) / STEP };
}
