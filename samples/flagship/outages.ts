import type { RunOptions } from '@rivulet/core';
import { BulkLoadError, type Database } from '@rivulet/sql';

/** Holds the work while a service is down, for two minutes. */
export const WAITING_BREAKER = { openTimeoutMs: 1000, whenOpen: 'wait', maxWaitMs: 120_000 } as const;
export const QUERY_TIMEOUT_MS = 20_000;

type Patience = Pick<RunOptions<unknown, unknown>, 'timeoutMs' | 'retry' | 'circuitBreaker'>;

/** Options for work that is safe to repeat. It sits out a database that is down or silent, and no other fault. */
export function patienceWith(db: Database): Patience {
  const isOutage = (error: unknown): boolean => {
    if (error instanceof BulkLoadError) return isOutage(error.cause);
    const { code = '' } = error as { code?: string };
    return (
      ['RIVULET_TIMEOUT', 'RIVULET_UNKNOWN_COMMIT'].includes(code) ||
      ['connection', 'conflict'].includes(db.classify(error).kind)
    );
  };
  return {
    timeoutMs: QUERY_TIMEOUT_MS,
    retry: { retries: 3, isTransient: isOutage },
    circuitBreaker: { ...WAITING_BREAKER, failureThreshold: 2, isFailure: isOutage },
  };
}
