import type { RunOptions } from '@rivulet/core';
import { markRetried } from '@rivulet/core/internal';
import type { ClientState } from './state.js';

type Retrying = Pick<RunOptions, 'retry' | 'signal'>;

/** Gives a function that rethrows the error of a client's call, marked so that outer runs do not multiply its retries. */
export function rethrowRetried(
  client: ClientState,
  options: Retrying | undefined,
): (error: unknown) => never {
  const countOf = (retry: Retrying['retry']): number | undefined =>
    typeof retry === 'object' ? retry?.retries : retry;
  return (error) => {
    const retries = countOf(options?.retry) ?? countOf(client.options.retry);
    if (retries !== 0 && error !== options?.signal?.reason) markRetried(error);
    throw error;
  };
}
