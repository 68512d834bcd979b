import type { RunStats } from '../observe/stats.js';
import type { Operator } from '../options/plan.js';
import type { RunOptions } from '../options/types.js';
import type { Source, Task } from '../types.js';
import { itemWork, runToStats } from './launch.js';

const FOR_EACH: Operator = { name: 'forEachParallel' };

/**
 * Runs `task` on every item, 16 at a time by default, and keeps no results, so the source may be any size.
 *
 * @example
 * ```ts
 * const { completed } = await forEachParallel([1, 2, 3], async (n) => console.log(n));
 * ```
 */
export function forEachParallel<T, R>(
  source: Source<T>,
  task: Task<T, R>,
  options?: NoInfer<RunOptions<T, R>>,
): Promise<RunStats> {
  return runToStats(() => itemWork(FOR_EACH, source, task, options));
}
