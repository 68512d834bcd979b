import type { TaskContext } from '@rivulet/core';
import { invalid } from '@rivulet/core/internal';
import { createPolicy } from '../policy.js';
import type { Policy } from '../types.js';

/**
 * Gives what `handler` returns when the task fails with any error. To let an error through, throw it from
 * the handler. A call that was cancelled does not fall back.
 *
 * @example
 * ```ts
 * const read = fallback(() => null)(async (url: string, { signal }) => (await fetch(url, { signal })).text());
 * const page: string | null = await read('https://example.com');
 * ```
 */
export function fallback<Added, Item = unknown>(
  handler: (error: unknown, item: Item, context: TaskContext) => Added | PromiseLike<Added>,
): Policy<NoInfer<Item>, unknown, Added> {
  if (typeof handler !== 'function') throw invalid('handler', 'a function, such as () => null', handler);
  return createPolicy<Item, unknown, Added>(async (task, item, context) => {
    try {
      return await task(item, context);
    } catch (error) {
      context.signal.throwIfAborted();
      return handler(error, item, context);
    }
  });
}
