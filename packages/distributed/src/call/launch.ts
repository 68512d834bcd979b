import type { Observer, RunOptions, Source, StartEvent, Task } from '@rivulet/core';
import { checkOptions, type Rules } from '@rivulet/core/internal';
import { aName, type Link } from '../redis/link.js';
import { Dispatcher } from './dispatcher.js';
import type { ClusterRunOptions } from './options.js';

/** One of core's operators. `T` is what the source gives, and `I` what the task gets: `T`, or a batch. */
type Operator<T, I, R, Options, Out> = (
  source: Source<T>,
  task: Task<I, R>,
  options: Options & RunOptions<I, R>,
) => Out;

/** Runs a core operator whose task is the fleet, so that order, error modes, hooks and progress are core's. */
export function launch<T, I, R, Options, Out>(
  link: Link,
  operator: Operator<T, I, R, Options, Out>,
  rules: Rules,
  source: Source<T>,
  taskName: string,
  options: Options & ClusterRunOptions<I, R>,
): Out {
  link.assertOpen();
  aName(taskName, 'taskName');
  checkOptions(options, rules);
  const { maxWorkerWaitMs = 60_000, name = taskName, observers = [], onDrain, ...others } = options;
  const dispatcher = new Dispatcher<R>(link, taskName, maxWorkerWaitMs);
  const lendStop: Observer = (run) => {
    const listener = ({ stop }: StartEvent): void => {
      dispatcher.stopRun = stop;
      run.off('start', listener);
    };
    run.on('start', listener);
  };
  const own: RunOptions<I, R> = {
    name,
    concurrency: dispatcher.window,
    // The workers have obeyed an error's `retryAfterMs` already.
    retry: { retries: 0, maxRetryAfterMs: 0 },
    observers: [lendStop, ...observers],
    onDrain: async (stats, ending) => {
      const closed = dispatcher.close();
      try {
        await onDrain?.(stats, ending);
      } finally {
        await closed;
      }
    },
  };
  return operator(source, dispatcher.task, { ...(others as Options), ...own });
}
