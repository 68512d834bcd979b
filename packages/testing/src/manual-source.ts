import { Fifo } from '@rivulet/core/internal';

export interface ManualSource<T> extends AsyncIterable<T> {
  /** How often the reader has called `next()`, answered or not. */
  readonly reads: number;
  /** How often the reader has called `return()`. */
  readonly closes: number;
  /** Answers waiting reads, and keeps the other items for later ones. */
  push(...items: T[]): void;
  /** Ends the source after the items already pushed. */
  end(): void;
  /** Makes the source throw after the items already pushed. */
  fail(error: unknown): void;
}

type Answer<T> = () => IteratorResult<T>;

const done = (): IteratorResult<never> => ({ done: true, value: undefined });

/**
 * An async source that stays silent until the test feeds it. A read that is waiting when the reader closes
 * the source goes on waiting, as on a stalled connection, and can still be answered late.
 *
 * @example
 * ```ts
 * const source = manualSource<number>();
 * const results = selectParallel(source, (n) => n * 2);
 * source.push(1, 2);
 * source.end();
 * console.log(await results); // [2, 4]
 * ```
 */
export function manualSource<T>(): ManualSource<T> {
  const answers = new Fifo<Answer<T>>();
  const readers = new Fifo<(answer: Answer<T>) => void>();
  let ended = false;

  function give(answer: Answer<T>): void {
    if (ended) throw new TypeError('The manual source has already ended or failed');
    const reader = readers.shift();
    if (reader) reader(answer);
    else answers.push(answer);
  }

  function finish(answer: Answer<T>): void {
    give(answer);
    while (readers.size > 0) give(done);
    ended = true;
  }

  const iterator: AsyncIterator<T> = {
    async next(): Promise<IteratorResult<T>> {
      source.reads++;
      if (source.closes > 0 || (ended && answers.size === 0)) return done();
      const answer = answers.shift() ?? (await new Promise<Answer<T>>((resolve) => readers.push(resolve)));
      return answer();
    },
    async return(): Promise<IteratorResult<T>> {
      source.closes++;
      return done();
    },
  };

  const source = {
    reads: 0,
    closes: 0,
    push(...items: T[]): void {
      for (const value of items) give(() => ({ done: false, value }));
    },
    end: (): void => finish(done),
    fail: (error: unknown): void =>
      finish(() => {
        throw error;
      }),
    [Symbol.asyncIterator]: (): AsyncIterator<T> => iterator,
  };
  return source;
}
