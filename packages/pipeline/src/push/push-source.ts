import {
  aFunction,
  argumentError,
  callSafely,
  checkOptions,
  Fifo,
  OverflowError,
  oneOf,
  type Rules,
  warnOnce,
  wholeNumber,
} from '@rivulet/core/internal';
import { Channel, type Failure } from '../join/channel.js';

export interface PushSourceOptions {
  /** The most items that wait to be read. Default 1024. */
  capacity?: number | undefined;
  /** What a `push` into a full source does. By default, `'fail'`, the reader gets an `OverflowError`. */
  whenFull?: 'fail' | 'drop-oldest' | 'drop-newest' | undefined;
  /** Called once, when the source stops taking items for any reason. Unsubscribe here. */
  onClose?: (() => unknown) | undefined;
}

/** A source for one reader. Its functions are bound, so they can be passed as listeners. */
export interface PushSource<T> extends AsyncIterable<T>, AsyncDisposable {
  /** Adds an item now, or does what `whenFull` says. False if this item was not taken. Never throws. */
  readonly push: (item: T) => boolean;
  /** Adds an item once there is room. False if the source closed first. */
  readonly enqueue: (item: T) => Promise<boolean>;
  /** Takes no more items. The reader gets those that were taken, and then the end. */
  readonly close: () => void;
  /** Takes no more items. The reader gets those that were taken, and then this error. */
  readonly fail: (error: unknown) => void;
  /** How many items wait to be read. */
  readonly size: number;
  /** How many items were lost because the source was full. */
  readonly dropped: number;
}

const rules: Rules<PushSourceOptions> = {
  capacity: wholeNumber(1),
  whenFull: oneOf(['fail', 'drop-oldest', 'drop-newest']),
  onClose: aFunction,
};

/**
 * A source that events are pushed into. It holds up to `capacity` (1024) items; one more fails it,
 * unless `whenFull` says which to drop.
 *
 * @example
 * ```ts
 * const ticks = pushSource<number>({ whenFull: 'drop-oldest', onClose: () => clearInterval(timer) });
 * const timer = setInterval(() => ticks.push(Date.now()), 10);
 * console.log(await pipeline(ticks).take(3).toArray());
 * ```
 */
export function pushSource<T>(options: PushSourceOptions = {}): PushSource<T> {
  checkOptions(options, rules);
  const { capacity = 1024, whenFull = 'fail' } = options;
  let { onClose } = options;
  let dropped = 0;
  let hasReader = false;
  /** Calls of `enqueue` that wait. There are some only while the source is full. */
  const line = new Fifo<{ item: T; resolve(isTaken: boolean): void }>();
  const channel = new Channel<T>({ asked: admit, left: () => void end() });

  function admit(): void {
    const first = line.shift();
    if (first === undefined) return;
    channel.put(first.item);
    first.resolve(true);
  }

  function end(failure?: Failure): void {
    channel.end(failure);
    while (line.size > 0) line.shift()!.resolve(false);
    const callback = onClose;
    onClose = undefined;
    if (callback) callSafely(warnOnce('onClose'), () => callback(), undefined, undefined);
  }

  function push(item: T): boolean {
    if (!channel.isOpen) return false;
    if (channel.size >= capacity) {
      dropped++;
      if (whenFull === 'fail') end({ error: overflow(capacity) });
      if (whenFull !== 'drop-oldest') return false;
      channel.dropOldest();
    }
    channel.put(item);
    return true;
  }

  function enqueue(item: T): Promise<boolean> {
    if (!channel.isOpen || channel.size < capacity) return Promise.resolve(push(item));
    return new Promise((resolve) => line.push({ item, resolve }));
  }

  function read(): AsyncIterator<T> {
    const iterator = channel[Symbol.asyncIterator]();
    // Two loops would each get a part of the items, and the first to leave would end the other.
    if (hasReader)
      throw argumentError(TypeError, 'This source has a reader. To feed several, use broadcast.');
    hasReader = true;
    return iterator;
  }

  const source = {
    push,
    enqueue,
    close: (): void => end(),
    fail: (error: unknown): void => end({ error }),
    get size(): number {
      return channel.size;
    },
    get dropped(): number {
      return dropped;
    },
    // Core closes a source that it never opened through this.
    return: (): Promise<unknown> => channel.return(),
    [Symbol.asyncIterator]: read,
    [Symbol.asyncDispose]: async (): Promise<void> => end(),
  };
  return source;
}

function overflow(capacity: number): OverflowError {
  return new OverflowError(
    capacity,
    `An item was pushed while ${capacity} were waiting to be read. ` +
      "Raise capacity, await enqueue(), or set whenFull to 'drop-oldest' or 'drop-newest'",
  );
}
