import { Scheduler } from '../engine/scheduler.js';
import type { RunStats } from '../observe/stats.js';
import { checkSource, checkTask } from '../options/arguments.js';
import { checkOptions } from '../options/check.js';
import { type Operator, type Plan, planRun } from '../options/plan.js';
import { runRules, settleRules } from '../options/run-rules.js';
import type { RunOptions } from '../options/types.js';
import { ArrayOutput } from '../outputs/array-output.js';
import { DiscardOutput } from '../outputs/discard-output.js';
import type { Output } from '../outputs/output.js';
import { ResultStream } from '../outputs/result-stream.js';
import { StreamOutput } from '../outputs/stream-output.js';
import { lengthOf, openReader } from '../sources/open.js';
import { openIntake } from '../sources/open-intake.js';
import type { Reader, ReaderHost } from '../sources/reader.js';
import type { Source, Task } from '../types.js';
import { keepShapes } from './keep-shapes.js';

/** An operator's checked arguments. */
export interface Work<T, R> {
  plan: Plan<T, R>;
  task: Task<T, R>;
  read(host: ReaderHost): Reader<T>;
  /** How many results to make room for. */
  expected: number;
}

export function itemWork<T, R>(
  operator: Operator,
  source: Source<T>,
  task: Task<T, R>,
  options: RunOptions<T, R> = {},
): Work<T, R> {
  checkSource(source);
  checkTask(task);
  checkOptions(options, operator.settles ? settleRules : runRules);
  const length = lengthOf(source);
  return {
    plan: planRun(operator, options, length),
    task,
    read: (host) => openReader(source, host),
    expected: length ?? 0,
  };
}

function schedule<T, R>({ plan, task, read }: Work<T, R>, output: Output<unknown>): Scheduler<T, R> {
  keepShapes();
  return new Scheduler(plan, task, (host) => openIntake(read(host), plan, host), output);
}

// The promise forms take a function, so that a bad argument rejects rather than throws.

export function runToArray<T, R, V>(prepare: () => Work<T, R>): Promise<V[]> {
  return new Promise((resolve, reject) => {
    const work = prepare();
    schedule(work, new ArrayOutput(work.plan.ordered, work.expected, resolve, reject)).start();
  });
}

export function runToStats<T, R>(prepare: () => Work<T, R>): Promise<RunStats> {
  return new Promise((resolve, reject) => {
    const output = new DiscardOutput(({ status, error }) =>
      status === 'completed' ? resolve(scheduler.stats()) : reject(error),
    );
    const scheduler: Scheduler<T, R> = schedule(prepare(), output);
    scheduler.start();
  });
}

export function runToStream<T, R, V>(
  work: Work<T, R>,
  onDemand = false,
  onScheduled?: (scheduler: Scheduler<T, R>) => void,
): AsyncIterableIterator<V> {
  const output = new StreamOutput<V>(work.plan.ordered, onDemand, work.plan.signal);
  const scheduler = schedule(work, output);
  output.host = scheduler;
  onScheduled?.(scheduler);
  return new ResultStream(scheduler, output);
}
