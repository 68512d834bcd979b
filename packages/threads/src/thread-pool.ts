import { availableParallelism } from 'node:os';
import { isAbsolute } from 'node:path';
import { pathToFileURL } from 'node:url';
import { ConcurrencyLimit, StoppedError, type TaskContext } from '@rivulet/core';
import {
  aFunction,
  aSignal,
  aString,
  checkOptions,
  invalid,
  markCallersFault,
  onAttemptAbort,
  type Rules,
  wholeNumber,
} from '@rivulet/core/internal';
import { Threads } from './threads.js';
import { buffersToMove, recordLoss } from './transfers.js';
import type { ThreadContext, ThreadPool, ThreadPoolOptions } from './types.js';

const rules: Rules<ThreadPoolOptions> = {
  exportName: aString,
  threads: wholeNumber(1),
  transfer: aFunction,
  // With less, Node may abort the whole process as the thread starts.
  maxHeapMb: wholeNumber(16),
};

/**
 * Runs a module's function on worker threads: its default export, on up to one thread a core. Threads start
 * when they are needed, and idle ones do not keep the process alive.
 *
 * @example
 * ```ts
 * await using pool = threadPool<string, number>(new URL('./count-words.js', import.meta.url));
 * const counts = await selectParallel(paths, pool.task, { concurrency: pool.concurrency, timeoutMs: 5000 });
 * ```
 */
export function threadPool<T, R>(moduleUrl: URL | string, options?: ThreadPoolOptions<T>): ThreadPool<T, R>;
/** Takes the types of the item and the result from the function's own, as in `threadPool<typeof resize>(url)`. */
export function threadPool<F extends (item: never, context: ThreadContext) => unknown>(
  moduleUrl: URL | string,
  options?: ThreadPoolOptions<Parameters<F>[0]>,
): ThreadPool<Parameters<F>[0], Awaited<ReturnType<F>>>;
export function threadPool(
  moduleUrl: URL | string,
  options: ThreadPoolOptions = {},
): ThreadPool<unknown, unknown> {
  const href = hrefOf(moduleUrl);
  checkOptions(options, rules);
  const { exportName = 'default', threads: size = availableParallelism(), transfer, maxHeapMb } = options;
  const threads = new Threads({ moduleUrl: href, exportName }, size, maxHeapMb);
  // Apart from the public limit, whose slot a caller may hold already.
  const turns = new ConcurrencyLimit(size);
  let closing: Promise<void> | undefined;
  let calls = 0;
  let onIdle: (() => void) | undefined;

  const run = async (item: unknown, context: TaskContext): Promise<unknown> => {
    const turn = await turns.acquire(item, context);
    let buffers: ArrayBuffer[] = [];
    let unlisten: (() => void) | undefined;
    try {
      if (transfer) {
        buffers = buffersToMove(transfer(item));
        // The retry of a timeout can begin before this attempt's thread has stopped.
        unlisten = onAttemptAbort(context, (reason) => recordLoss(buffers, reason));
      }
      return await threads.run(item, buffers, context);
    } catch (error) {
      recordLoss(buffers, error);
      throw error;
    } finally {
      unlisten?.();
      turn.release('ignored');
    }
  };

  const task = async (item: unknown, context?: Partial<TaskContext>): Promise<unknown> => {
    if (closing) throw markCallersFault(new StoppedError('The thread pool has been closed'));
    calls++;
    try {
      return await run(item, complete(context));
    } finally {
      if (--calls === 0) onIdle?.();
    }
  };

  const close = (): Promise<void> => {
    closing ??= new Promise<void>((resolve) => {
      onIdle = resolve;
      if (calls === 0) resolve();
    }).then(() => threads.close());
    return closing;
  };

  return { task, concurrency: new ConcurrencyLimit(size), close, [Symbol.asyncDispose]: close };
}

/** A run's own context is passed on as it is, since reading its signal would make one. */
function complete(context: Partial<TaskContext> | undefined): TaskContext {
  if (context?.attempt !== undefined && context.index !== undefined && 'signal' in context)
    return context as TaskContext;
  const { index = 0, attempt = 1, signal = new AbortController().signal } = context ?? {};
  aSignal(signal, 'signal');
  return { index, attempt, signal };
}

function hrefOf(moduleUrl: unknown): string {
  const text = moduleUrl instanceof URL ? moduleUrl.href : moduleUrl;
  if (typeof text === 'string') {
    if (isAbsolute(text)) return pathToFileURL(text).href;
    if (/^(file|data):/.test(text) && URL.canParse(text)) return text;
  }
  const allowed = "a file URL or an absolute path, such as new URL('./work.js', import.meta.url)";
  throw invalid('moduleUrl', allowed, moduleUrl);
}
