import { ConcurrencyLimit, type Permit, StoppedError, type TaskContext } from '@rivulet/core';
import {
  aFunction,
  aPositiveDuration,
  checkOptions,
  invalid,
  isObject,
  type Rules,
  wholeNumber,
  wholeOrInfinite,
} from '@rivulet/core/internal';
import Bottleneck from 'bottleneck';
import { aPeerDuration } from '../peer-duration.js';
import { closable, createPolicy } from '../policy.js';
import type { ClosablePolicy } from '../types.js';
import { dropQueued, holdOff } from './corrections.js';
import { processHold } from './process-hold.js';
import { WaitingRoom } from './waiting-room.js';
import { weightOf } from './weight.js';

export interface LimitPolicyOptions<T = unknown> {
  /** Calls at a time. Default `Infinity`. */
  concurrency?: number | undefined;
  /** The least time between two starts. Default 0. */
  minIntervalMs?: number | undefined;
  /** An allowance that starts full, and is reset to `size` every `refillMs`. Default: none. */
  reservoir?: { size: number; refillMs: number } | undefined;
  /** How much of `concurrency` and of the reservoir an item takes. Default: 1 each. */
  weigh?: ((item: T) => number) | undefined;
}

const reservoirRules: Rules = { size: wholeNumber(1), refillMs: aPositiveDuration };

const rules: Rules<LimitPolicyOptions> = {
  concurrency: wholeOrInfinite(1),
  minIntervalMs: aPeerDuration,
  reservoir: (value, name) => checkOptions(value, reservoirRules, name, ['size', 'refillMs']),
  weigh: aFunction,
};

/**
 * Makes calls wait their turn, in order. It takes a concurrency, or options, each unlimited by default.
 * `close()` rejects the calls that are waiting and waits for those that are running.
 *
 * @example
 * ```ts
 * const limited = limit({ concurrency: 4, reservoir: { size: 100, refillMs: 60_000 } });
 * const read = limited(async (url: string, { signal }) => (await fetch(url, { signal })).text());
 * await Promise.all(urls.map((url) => read(url)));
 * await limited.close();
 * ```
 */
export function limit<T = unknown>(options: number | LimitPolicyOptions<T>): ClosablePolicy<NoInfer<T>> {
  if (!isObject(options))
    wholeOrInfinite(1, ', or an object such as { concurrency }')(options, 'concurrency');
  const given: LimitPolicyOptions<T> = typeof options === 'number' ? { concurrency: options } : options;
  checkOptions(given, rules);
  const { concurrency = Infinity, minIntervalMs = 0, reservoir, weigh } = given;
  const maxWeight = Math.min(concurrency, reservoir?.size ?? Infinity);
  const limiter = new Bottleneck(settingsFor(given));
  const room = WaitingRoom.of(limiter);
  const holdProcess = processHold(limiter);
  // Bottleneck sees only the first in line, since whatever it is given is spent even if the call is cancelled.
  const line = new ConcurrencyLimit(1);
  let closed: StoppedError | undefined;
  let abandonedWeight: number | undefined;

  const acquire = async (item: T, context: TaskContext): Promise<Permit> => {
    const weight = weightOf(item, weigh);
    if (weight > maxWeight) {
      throw invalid('What weigh returns', `at most the whole limit, ${maxWeight}`, weight, RangeError);
    }
    const place = await line.acquire(item, context);
    try {
      // A cancelled call's job can serve only a call of its own weight, and would stand in the way of any other.
      if (!closed && (abandonedWeight ?? weight) !== weight) await dropQueued(limiter, () => !!closed);
      abandonedWeight = undefined;
      if (closed) throw closed;
      holdProcess(true);
      const permit = await room.enter({ weight, priority: 5 }, context.signal);
      holdOff(limiter, minIntervalMs);
      return permit;
    } catch (error) {
      abandonedWeight = weight;
      throw closed ?? error;
    } finally {
      holdProcess(false);
      place.release('ignored');
    }
  };

  const policy = createPolicy<T, unknown>(async (task, item, context) => {
    const permit = await acquire(item, context);
    try {
      context.signal.throwIfAborted();
      return await task(item, context);
    } finally {
      // Bottleneck takes no account of how a call ended.
      permit.release('ignored');
    }
  });
  return closable(policy, async () => {
    closed = new StoppedError('The limit has been closed');
    await Promise.all([limiter.stop(), limiter.disconnect()]);
  });
}

function settingsFor(options: LimitPolicyOptions<never>): Bottleneck.ConstructorOptions {
  const { concurrency = Infinity, minIntervalMs = 0, reservoir } = options;
  return {
    maxConcurrent: concurrency === Infinity ? null : concurrency,
    minTime: minIntervalMs,
    ...(reservoir && {
      reservoir: reservoir.size,
      reservoirRefreshAmount: reservoir.size,
      reservoirRefreshInterval: reservoir.refillMs,
      // A refill comes on the next beat. The default, 250 ms, would stretch a short period severalfold.
      heartbeatInterval: Math.min(250, Math.ceil(reservoir.refillMs / 50)),
    }),
  };
}
