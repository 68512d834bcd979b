import { selectParallel } from '@rivulet/core';
import type { LookUp } from './service.js';

export function loadUsers(ids: number[], lookUp: LookUp): Promise<string[]> {
  return selectParallel(ids, lookUp, {
    concurrency: 4,
    rateLimit: { limit: 1, intervalMs: 5 },
    retry: { retries: 3, baseDelayMs: 10, backoff: 'exponential' },
    errorMode: 'best-effort',
  });
}
