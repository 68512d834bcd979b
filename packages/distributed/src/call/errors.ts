/** A run had items to send, and no worker offered its task for as long as `maxWorkerWaitMs` allows. */
export class NoWorkerError extends Error {
  override readonly name: string = 'NoWorkerError';
  readonly code = 'RIVULET_NO_WORKER' as const;
}

/** An item was given up because the workers that ran it kept dying. */
export class WorkerCrashError extends Error {
  override readonly name: string = 'WorkerCrashError';
  readonly code = 'RIVULET_WORKER_CRASH' as const;
  /** How many workers died with it. */
  readonly crashes: number;

  constructor(crashes: number) {
    super(`The item was given up after ${crashes} workers died or froze while they held it`);
    this.crashes = crashes;
  }
}
