import type { ConcurrencyLimit, TaskContext } from '@rivulet/core';

export interface ThreadPoolOptions<T = unknown> {
  /** The function to call. Default `'default'`, which in CommonJS is `module.exports`. */
  exportName?: string | undefined;
  /** The most threads at a time. Default `os.availableParallelism()`. */
  threads?: number | undefined;
  /** Gives the item's buffers to move to the thread, which leaves them empty here. Default: all are copied. */
  transfer?: ((item: T) => readonly (ArrayBufferLike | ArrayBufferView)[]) | undefined;
  /** A thread whose heap outgrows this many megabytes crashes. Buffers do not count. Default: Node's limit. */
  maxHeapMb?: number | undefined;
}

export interface ThreadPool<T, R> {
  /** Runs the function on a thread. Fits any operator or stage, and can be called by itself. */
  readonly task: (item: T, context?: Partial<TaskContext>) => Promise<R>;
  /** A slot for each thread. As a run's `concurrency`, it keeps the wait for a busy thread out of `timeoutMs`. */
  readonly concurrency: ConcurrencyLimit;
  /** Refuses new calls, waits for those already made, and ends the threads. */
  close(): Promise<void>;
  [Symbol.asyncDispose](): Promise<void>;
}

/** The second argument of the function on the thread. It has no signal: an abort ends the thread. */
export interface ThreadContext extends Pick<TaskContext, 'index' | 'attempt'> {
  /** Marks buffers of the result to be moved back rather than copied. */
  readonly transfer: (...buffers: (ArrayBufferLike | ArrayBufferView)[]) => void;
}
