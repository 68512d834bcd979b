import type { ItemEvent, Observer, Task } from '@rivulet/core';
import { StoppedError } from '@rivulet/core/internal';
import { createQueue, type Queue, type QueueOptions } from '@rivulet/queue';

const ITEM_HOOKS = ['onStart', 'onComplete', 'onRetry', 'onError', 'onThrottle'] as const;

/** What a worker offers when its `concurrency` is `Infinity`, since callers and memory need a bound. */
const MOST_SLOTS = 10_000;

type Hook = (event: Partial<ItemEvent>) => unknown;

/** The worker's one core run. Tasks and hooks see each item's index in its caller's source. */
export class Engine<T, R> {
  readonly #queue: Queue<T, R>;
  /** From the queue's job ids, which count up from 0, to the callers' indexes. */
  readonly #indexes = new Map<number, number>();
  #nextId = 0;

  /** `onStop` is called in place of a hook's `stop`, which must not fail other callers' items. */
  constructor(task: Task<T, R>, given: QueueOptions<T, R>, onStop: (reason: unknown) => void) {
    const options: QueueOptions<T, R> = { ...given, capacity: Infinity };
    for (const name of ITEM_HOOKS) {
      const hook = given[name] as Hook | undefined;
      if (hook) options[name] = this.#translating(hook, onStop) as () => unknown;
    }
    // An observer's `stop` ends the queue itself, after which the worker could only fail what it takes.
    const followEnd: Observer = (run) =>
      run.on('drain', (_, { status, error }) => status === 'failed' && onStop(error));
    options.observers = [...(given.observers ?? []), followEnd];
    const { perKey } = given;
    if (perKey) options.perKey = { ...perKey, key: (item) => this.#keyOf(perKey.key, item) };
    this.#queue = createQueue((item: T, context) => {
      (context as { index: number }).index = this.#indexes.get(context.index) ?? context.index;
      return task(item, context);
    }, options);
  }

  get slots(): number {
    return Math.max(1, Math.min(Math.ceil(this.#queue.concurrency), MOST_SLOTS));
  }

  /** `options.signal` must not have aborted, or the queue would refuse the item without numbering it. */
  run(
    item: T,
    index: number,
    options: { signal: AbortSignal },
    settle: (index: number, ok: boolean, outcome: unknown) => void,
  ): void {
    const id = this.#nextId++;
    this.#indexes.set(id, index);
    const result = this.#queue.run(item, options);
    const ownId = this.#nextId > id ? id : -1;
    result.then(
      (value) => {
        this.#indexes.delete(ownId);
        settle(index, true, value);
      },
      (error: unknown) => {
        this.#indexes.delete(ownId);
        settle(index, false, error);
      },
    );
  }

  close(): Promise<void> {
    return this.#queue.close();
  }

  abort(reason: unknown): Promise<unknown> {
    return this.#queue.abort(reason);
  }

  #keyOf(key: (item: T) => unknown, item: T): unknown {
    try {
      return key(item);
    } catch (error) {
      // The queue gives no id to an item that has no key.
      this.#indexes.delete(--this.#nextId);
      throw error;
    }
  }

  #translating(hook: Hook, onStop: (reason: unknown) => void): Hook {
    return (event) => {
      if (event.index === undefined) return hook(event);
      const seen = { ...event, index: this.#indexes.get(event.index) ?? event.index };
      if (event.stop)
        seen.stop = (reason) => onStop(reason ?? (event as { error?: unknown }).error ?? new StoppedError());
      return hook(seen);
    };
  }
}
