/** The virtual clock gave up: nothing can make progress, the timers never end, or it is closed. */
export class VirtualClockError extends Error {
  override readonly name: string = 'VirtualClockError';
  readonly code = 'RIVULET_VIRTUAL_CLOCK' as const;
}

/** A failure that `chaos` injected. It is retried by default. */
export class ChaosError extends Error {
  override readonly name: string = 'ChaosError';
  readonly code = 'RIVULET_CHAOS' as const;
}

const ANSWERS = {
  overload: { status: 503, message: 'The simulated service is overloaded: its queue is full' },
  outage: { status: 503, message: 'The simulated service is down' },
  'rate-limit': { status: 429, message: 'The simulated service is over its rate limit' },
  error: { status: 500, message: 'The simulated service failed at random' },
} as const;

/** A simulated service refused or failed a call. */
export class SimulatedServiceError extends Error {
  override readonly name: string = 'SimulatedServiceError';
  readonly code = 'RIVULET_SIMULATED_SERVICE' as const;
  readonly reason: 'overload' | 'outage' | 'rate-limit' | 'error';
  /** 503 for overload and outages, 429 for the rate limit, 500 for a random error. */
  readonly status: number;
  /** For the rate limit only: the time from the call's arrival to the next token. */
  readonly retryAfterMs: number | undefined;

  constructor(reason: SimulatedServiceError['reason'], retryAfterMs?: number) {
    super(ANSWERS[reason].message);
    this.reason = reason;
    this.status = ANSWERS[reason].status;
    this.retryAfterMs = retryAfterMs;
  }
}
