import type { Task } from '@rivulet/core';
import { checkOptions, checkTask } from '@rivulet/core/internal';
import { aName, type Link } from '../redis/link.js';
import { workRules } from './options.js';
import { Station } from './station.js';
import type { ClusterWorker, ClusterWorkOptions } from './types.js';

export function startWorker<T, R>(
  link: Link,
  taskName: string,
  task: Task<T, R>,
  options: ClusterWorkOptions<T, R> = {},
): ClusterWorker {
  aName(taskName, 'taskName');
  checkTask(task);
  checkOptions(options, workRules);
  link.assertOpen();
  const station = new Station(link, taskName, task, options);
  const close = (): Promise<void> => station.close();
  return { close, abort: (reason) => station.abort(reason), [Symbol.asyncDispose]: close };
}
