import type { Gate } from '@rivulet/core';
import { aFunction, checkOptions, hasMethod, invalid, numberRule, type Rules } from '@rivulet/core/internal';
import type Bottleneck from 'bottleneck';
import { WaitingRoom } from './waiting-room.js';
import { weightOf } from './weight.js';

export interface FromBottleneckOptions<T = unknown> {
  /** How much of `maxConcurrent` and of the reservoir an item takes. Default: 1 each. */
  weigh?: ((item: T) => number) | undefined;
  /** Bottleneck's priority, from 0 (served first) to 9. Default 5. */
  priority?: number | undefined;
}

/** A `Bottleneck`. Only its shape is asked for, so that an instance from another copy of the library fits. */
interface Limiter {
  schedule(...job: never[]): unknown;
  currentReservoir(): unknown;
}

const rules: Rules<FromBottleneckOptions> = {
  weigh: aFunction,
  priority: numberRule('a whole number from 0 to 9', (n) => Number.isInteger(n) && n >= 0 && n <= 9),
};

/**
 * Makes a Bottleneck a gate for any operator's `rateLimit`. Each attempt is one of its jobs, by default of
 * weight 1 and priority 5, so all its limits apply. The instance stays yours to stop.
 *
 * @example
 * ```ts
 * import Bottleneck from 'bottleneck';
 *
 * const limiter = new Bottleneck({ maxConcurrent: 4, minTime: 100 });
 * await forEachParallel(urls, (url, { signal }) => fetch(url, { method: 'HEAD', signal }), {
 *   rateLimit: fromBottleneck(limiter),
 * });
 * ```
 */
export function fromBottleneck<T = unknown>(
  limiter: Limiter,
  options: FromBottleneckOptions<T> = {},
): Gate<T> {
  if (!['schedule', 'currentReservoir', 'on'].every((method) => hasMethod(limiter, method))) {
    throw invalid('limiter', 'a Bottleneck, such as new Bottleneck() or group.key(id)', limiter);
  }
  checkOptions(options, rules);
  const { weigh, priority = 5 } = options;
  const room = WaitingRoom.of(limiter as Bottleneck);
  return { acquire: (item, { signal }) => room.enter({ weight: weightOf(item, weigh), priority }, signal) };
}
