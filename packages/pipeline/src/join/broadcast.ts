import {
  aDuration,
  aFunction,
  aSignal,
  aString,
  checkOptions,
  checkSource,
  invalid,
  onAbort,
  oneOf,
  openReader,
  type Rules,
  type Source,
  StoppedError,
  selectParallel,
  type TaskContext,
  wholeOrInfinite,
} from '@rivulet/core/internal';
import { Relay } from './relay.js';

export interface BroadcastOptions {
  /** How many items a consumer may be behind the fastest one. Default 1024. */
  bufferSize?: number | undefined;
  /** When a consumer fails: `'fail-fast'` (default) stops the others, and `'collect'` lets them finish. */
  errorMode?: 'fail-fast' | 'collect' | undefined;
  /** Stops every consumer and closes the source. The call rejects with the signal's reason. */
  signal?: AbortSignal | undefined;
  /** How long to wait for stopped consumers, and for the source to close. Default 5000. */
  stopGraceMs?: number | undefined;
  /** The label of the run, whose items are the consumers. Default `'broadcast'`. */
  name?: string | undefined;
}

type Consumer<T> = (items: AsyncIterable<T>, context: TaskContext) => unknown;
type Results<Consumers> = {
  -readonly [Index in keyof Consumers]: Consumers[Index] extends (...args: never[]) => infer R
    ? Awaited<R>
    : never;
};

const DETACHED =
  'This consumer of broadcast has settled, so it gets no more items. Return or await its loop.';

const rules: Rules<BroadcastOptions> = {
  bufferSize: wholeOrInfinite(0),
  errorMode: oneOf(['fail-fast', 'collect']),
  signal: aSignal,
  stopGraceMs: aDuration,
  name: aString,
};

/**
 * Reads `source` once, gives every item to every consumer, and resolves with what they return. A consumer that
 * has left its loop or settled is detached; any other holds the source back once it is 1024 items behind.
 *
 * @example
 * ```ts
 * const [all, firstTen] = await broadcast(ids, [
 *   (items) => pipeline(items).toArray(),
 *   (items) => pipeline(items).take(10).toArray(),
 * ]);
 * ```
 */
export async function broadcast<T, Consumers extends readonly Consumer<T>[] | []>(
  source: Source<T>,
  consumers: Consumers,
  options: BroadcastOptions = {},
): Promise<Results<Consumers>> {
  checkSource(source);
  if (!Array.isArray(consumers)) {
    throw invalid('consumers', 'an array of functions, such as [(items) => save(items)]', consumers);
  }
  for (const [index, consumer] of consumers.entries()) aFunction(consumer, `consumers[${index}]`);
  checkOptions(options, rules);
  const { bufferSize = 1024, name = 'broadcast', errorMode, signal, stopGraceMs } = options;
  const plan = { name, channels: consumers.length, bufferSize, stopGraceMs };
  const relay = new Relay<T>((host) => openReader(source, host), plan);

  async function consume(consumer: Consumer<T>, context: TaskContext): Promise<unknown> {
    const channel = relay.channels[context.index]!;
    const stopped = context.signal;
    // The loop throws rather than ends, or a writer would take a part of the input for the whole.
    const unwatch = onAbort(stopped, () => {
      channel.cut({ error: stopped.reason });
      void relay.close();
    });
    try {
      return await consumer(channel, context);
    } finally {
      unwatch();
      // A loop that the consumer left running is told so, too.
      if (channel.isOpen || channel.size > 0) channel.cut({ error: new StoppedError(DETACHED) });
      void relay.detach();
    }
  }

  const runOptions = { concurrency: Infinity, name, errorMode, signal, stopGraceMs };
  const [outcome] = await Promise.allSettled([
    selectParallel([...consumers] as Consumer<T>[], consume, runOptions),
  ]);
  const ending = await relay.close();
  const isStoppedFirst = outcome.status === 'rejected' && (errorMode !== 'collect' || signal?.aborted);
  // Even when every consumer caught it.
  if (ending.status === 'failed' && !isStoppedFirst) throw ending.error;
  if (outcome.status === 'rejected') throw outcome.reason;
  return outcome.value as Results<Consumers>;
}
