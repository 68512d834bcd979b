import { onAbort } from '@rivulet/core/internal';

/**
 * A generator takes `return` only after its pending `next`, which may be waiting for a descriptor.
 * Here `return` first aborts the signal that the generator was given.
 */
export function stoppable<T>(
  given: AbortSignal | undefined,
  generate: (signal: AbortSignal) => AsyncGenerator<T>,
): AsyncIterableIterator<T> {
  const stop = new AbortController();
  const closed = new Error('The walk was closed');
  async function* follow(): AsyncGenerator<T> {
    given?.throwIfAborted();
    const forget = given && onAbort(given, () => stop.abort(given.reason));
    try {
      yield* generate(stop.signal);
    } catch (error) {
      if (error !== closed) throw error;
    } finally {
      forget?.();
    }
  }
  const generator = follow();
  return {
    next: () => generator.next(),
    return(): Promise<IteratorResult<T>> {
      stop.abort(closed);
      return generator.return(undefined);
    },
    [Symbol.asyncIterator](): AsyncIterableIterator<T> {
      return this;
    },
  };
}
