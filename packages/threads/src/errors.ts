/** A thread ended while it held this item: by `process.exit`, an uncaught error (the `cause`) or lack of memory. */
export class ThreadCrashError extends Error {
  override readonly name: string = 'ThreadCrashError';
  readonly code = 'RIVULET_THREAD_CRASH' as const;
}

/** The module could not be loaded, or does not export the function. It is not retried by default. */
export class ThreadModuleError extends Error {
  override readonly name: string = 'ThreadModuleError';
  readonly code = 'RIVULET_THREAD_MODULE' as const;
}

/** An item or a result could not cross between threads. It is not retried by default. */
export class ThreadCloneError extends Error {
  override readonly name: string = 'ThreadCloneError';
  readonly code = 'RIVULET_THREAD_CLONE' as const;
}
