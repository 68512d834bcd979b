import {
  checkOptions,
  checkTask,
  isGate,
  StoppedError,
  type Task,
  type TaskContext,
  wholeOrInfinite,
} from '@rivulet/core/internal';
import { needHistory, openHistory } from '../history/history.js';
import { reactionsOf } from '../signals/reactions.js';
import type { SignalBoard, SignalContext } from '../signals/types.js';
import { Dispatcher } from './dispatcher.js';
import { queueRules } from './options.js';
import { Reception } from './reception.js';
import type { Queue, QueueOptions } from './types.js';

/** A queue on a signal board. Its task also finds `raise` and `retract` on its context. */
export function createQueue<T, R>(
  task: (item: T, context: TaskContext & SignalContext) => R | PromiseLike<R>,
  options: QueueOptions<T, R> & { board: SignalBoard },
): Queue<T, R>;
/**
 * A long-lived queue that runs `task` on each item submitted, in the submitter's async context. By
 * default 16 jobs run at once, 1024 may wait, and further submitters wait for room.
 *
 * @example
 * ```ts
 * const queue = createQueue((url: string, { signal }) => fetch(url, { signal }), { concurrency: 4, retry: 2 });
 * const response = await queue.run('https://example.com');
 * await queue.close();
 * ```
 */
export function createQueue<T, R>(task: Task<T, R>, options?: QueueOptions<T, R>): Queue<T, R>;
export function createQueue<T, R>(
  given: (item: T, context: never) => R | PromiseLike<R>,
  options: QueueOptions<T, R> = {},
): Queue<T, R> {
  const task = given as Task<T, R>;
  checkTask(task);
  checkOptions(options, queueRules);
  const history = openHistory(options.history);
  const dispatcher = new Dispatcher(history?.counting(task) ?? task, options);
  const reception = new Reception(dispatcher, options, history);
  const { scheduler, lanes } = dispatcher;
  const isShared = isGate(options.concurrency);
  let endPause: (() => void) | undefined;

  const resume = (): void => {
    const release = endPause;
    endPause = undefined;
    release?.();
  };
  const close = async (): Promise<void> => {
    dispatcher.isClosed = true;
    resume();
    scheduler.pump();
    await dispatcher.ended;
  };

  history?.follow(dispatcher);
  dispatcher.reactions = reactionsOf(dispatcher, options);
  dispatcher.start();
  return {
    name: scheduler.plan.name,
    get concurrency() {
      return scheduler.concurrency;
    },
    set concurrency(limit) {
      wholeOrInfinite(1)(limit, 'concurrency');
      scheduler.setConcurrency(limit, isShared);
    },
    get isPaused() {
      return endPause !== undefined;
    },
    run: (item, jobOptions) => reception.run(item, jobOptions),
    enqueue: (item, jobOptions) => reception.enqueue(item, jobOptions),
    pause: () => {
      if (!dispatcher.isClosed) endPause ??= dispatcher.hold();
    },
    resume,
    idle: () => dispatcher.idle(),
    close,
    abort: (reason = new StoppedError(`"${scheduler.plan.name}" was aborted`)) => {
      scheduler.stop({ status: 'aborted', error: reason });
      return dispatcher.ended.then((undone) => [...undone]);
    },
    stats: () => ({
      ...scheduler.stats(),
      cancelled: dispatcher.cancelled,
      blocked: dispatcher.unsettled - dispatcher.accepted,
      overflowed: reception.overflowed,
      lanes: Object.fromEntries(lanes.all.map(({ name, depth }) => [name, depth])),
    }),
    job: (id) => needHistory(history, 'job()').job(id),
    jobs: (query) => needHistory(history, 'jobs()').jobs(query),
    [Symbol.asyncDispose]: close,
    // For @rivulet/hosting, which must hear of a crash, and cannot always wait for `abort`.
    [Symbol.for('rivulet.supervised.v1')]: {
      ended: () => dispatcher.ended.then(() => dispatcher.stop),
      undone: () => dispatcher.undone(),
    },
  };
}
