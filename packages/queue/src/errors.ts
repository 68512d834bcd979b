/** A job was submitted to a queue that is closed or aborted. */
export class QueueClosedError extends Error {
  override readonly name: string = 'QueueClosedError';
  readonly code = 'RIVULET_QUEUE_CLOSED' as const;

  constructor(message = 'The queue is closed', options?: { cause?: unknown }) {
    super(message, options);
  }
}

/** A job had not started `maxWaitMs` after it was submitted, and never will. */
export class WaitTimeoutError extends Error {
  override readonly name: string = 'WaitTimeoutError';
  readonly code = 'RIVULET_WAIT_TIMEOUT' as const;
  readonly maxWaitMs: number;

  constructor(maxWaitMs: number) {
    super(`The job did not start within ${maxWaitMs} ms`);
    this.maxWaitMs = maxWaitMs;
  }
}
