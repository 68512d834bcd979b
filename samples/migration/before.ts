import Bottleneck from 'bottleneck';
import pMap, { pMapSkip } from 'p-map';
import pRetry from 'p-retry';
import type { LookUp } from './service.js';

export function loadUsers(ids: number[], lookUp: LookUp): Promise<string[]> {
  const limiter = new Bottleneck({ minTime: 5 });
  return pMap(
    ids,
    (id) =>
      pRetry(() => limiter.schedule(() => lookUp(id)), {
        retries: 3,
        minTimeout: 10,
        shouldRetry: ({ error }) => !('status' in error && error.status === 404),
      }).catch((): typeof pMapSkip => pMapSkip),
    { concurrency: 4 },
  );
}
