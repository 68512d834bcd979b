import { now } from '../time/clock.js';
import type { TaskContext } from '../types.js';
import type { Scheduler } from './scheduler.js';

/** For a wait that is no fault of the attempt: stops its timeout, and starts it afresh when the wait ends. */
export async function offTheClock<T, R>(
  scheduler: Scheduler<T, R>,
  context: TaskContext,
  wait: Promise<void>,
): Promise<void> {
  const { deadlines, jobs } = scheduler;
  const job = deadlines && jobs.find((each) => each.context?.index === context.index);
  if (job) deadlines.remove(job);
  await wait;
  if (!job || scheduler.stopping) return;
  job.startedAt = now();
  deadlines.add(job);
}
