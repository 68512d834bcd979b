import { AsyncResource } from 'node:async_hooks';
import { StoppedError } from '@rivulet/core';
import {
  aDuration,
  aFunction,
  checkOptions,
  isTransientByDefault,
  onAbort,
  type Rules,
  retryAfterOf,
  Timer,
  wholeNumber,
} from '@rivulet/core/internal';
import { createPolicy } from '../policy.js';
import type { Policy } from '../types.js';

export interface HedgePolicyOptions {
  /** How long after one attempt the next starts. The task's 95th-percentile latency is a good choice. */
  delayMs: number;
  /** Attempts after the first. Default 1. */
  hedges?: number | undefined;
  /** Errors that start the next attempt at once; after any other, no more start. Default: as for `retry`. */
  isTransient?: ((error: unknown) => boolean) | undefined;
}

const rules: Rules<HedgePolicyOptions> = {
  delayMs: aDuration,
  hedges: wholeNumber(0),
  isTransient: aFunction,
};

/**
 * Starts another attempt beside one that is slow, by default just one. The first success wins and the
 * others are aborted; if all fail, the call rejects with the last error. The task must be safe to repeat.
 *
 * @example
 * ```ts
 * const read = hedge({ delayMs: 200 })(async (url: string, { signal }) => (await fetch(url, { signal })).text());
 * await read('https://example.com');
 * ```
 */
export function hedge(options: HedgePolicyOptions): Policy {
  checkOptions(options, rules, '', ['delayMs']);
  const { delayMs, hedges = 1, isTransient = isTransientByDefault } = options;

  return createPolicy(async (task, item, { index, signal }) => {
    const running = new Set<AbortController>();
    let attempts = 0;
    let mayStartMore = true;
    let timer: Timer | undefined;

    const startNoMore = (): void => {
      mayStartMore = false;
      timer?.cancel();
    };
    const abortAll = (reason: unknown): void => {
      startNoMore();
      for (const controller of running) controller.abort(reason);
    };
    const unwatch = onAbort(signal, () => abortAll(signal.reason));

    try {
      return await new Promise((resolve, reject) => {
        const failed = (error: unknown): void => {
          // A service that asked for a pause must not be called again at once.
          if (mayStartMore && !retryAfterOf(error) && isTransient(error)) start();
          else startNoMore();
          if (running.size === 0) reject(error);
        };
        const start = (): void => {
          const controller = new AbortController();
          const context = { index, attempt: ++attempts, signal: controller.signal };
          running.add(controller);
          timer?.cancel();
          mayStartMore = attempts <= hedges;
          // Bound, since fake timers in users' tests do not carry async context.
          if (mayStartMore) timer = new Timer(delayMs, AsyncResource.bind(start));
          const call = async (): Promise<unknown> => task(item, context);
          call()
            .then(
              (value) => {
                // The winner is not aborted: its result, such as a response body, may depend on its signal.
                running.delete(controller);
                startNoMore();
                resolve(value);
              },
              (error: unknown) => {
                running.delete(controller);
                failed(error);
              },
            )
            .catch(reject);
        };
        start();
      });
    } finally {
      unwatch();
      startNoMore();
      if (running.size > 0) abortAll(new StoppedError('Another attempt of this hedged call finished first'));
    }
  });
}
