import type { RunOptions } from '@rivulet/core';
import { markRetried } from '@rivulet/core/internal';
import type { ClientState } from './state.js';

type Retrying = Pick<RunOptions, 'retry' | 'signal'>;

/** Marks an error of a client's call, so that outer runs do not multiply its retries. */
export function markClientRetried(client: ClientState, options: Retrying | undefined, error: unknown): void {
  const retries = countOf(options?.retry) ?? countOf(client.options.retry);
  if (retries !== 0 && error !== options?.signal?.reason) markRetried(error);
}

function countOf(retry: Retrying['retry']): number | undefined {
  return typeof retry === 'object' ? retry?.retries : retry;
}
