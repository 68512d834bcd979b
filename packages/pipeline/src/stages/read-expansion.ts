import type { Source, TaskContext } from '@rivulet/core';
import { NONE, onAttemptAbort, openReader, warn } from '@rivulet/core/internal';

/** Where the items of one lazy expansion go. */
export interface ExpansionTarget<V> {
  push(item: V): void;
  /** If so, `resume` is called when it is worth asking again. */
  isFull(resume: () => void): boolean;
  /** Waits for `resumed` without what only a working attempt should hold. */
  standBy(resumed: Promise<void>): Promise<void>;
  /** A promise to wait for when the event loop is due a turn. */
  rest(): Promise<void> | undefined;
}

/** Reads what a `selectMany` task returned, as far as there is room, and closes it if the attempt is aborted. */
export async function readExpansion<V>(
  source: Source<V>,
  target: ExpansionTarget<V>,
  context: TaskContext,
): Promise<void> {
  let failure: { error: unknown } | undefined;
  let wake: (() => void) | undefined;
  const resume = (): void => wake?.();
  const fail = (error: unknown): void => {
    failure ??= { error };
    resume();
  };
  const resumed = (): Promise<void> =>
    new Promise((resolve) => {
      wake = resolve;
    });
  const reader = openReader(source, { pump: resume, failSource: fail, mustPause: () => false });
  let unwatch: (() => void) | undefined;
  try {
    unwatch = onAttemptAbort(context, fail);
    while (!failure && !reader.ended) {
      if (target.isFull(resume)) {
        await target.standBy(resumed());
        continue;
      }
      const item = reader.read();
      if (failure) break;
      if (item !== NONE) {
        target.push(item);
        const rest = target.rest();
        if (rest) await rest;
      } else if (!reader.ended) await resumed();
    }
    if (failure) throw failure.error;
  } finally {
    unwatch?.();
    try {
      await reader.close();
      // A generator's body is the task itself, so it is waited for even in mid-step, within the run's grace.
      if (isAsyncGenerator(source)) await source.return(undefined);
    } catch (cause) {
      warn('Closing what a selectMany task returned threw', { cause });
    }
  }
}

function isAsyncGenerator(source: object): source is AsyncGenerator {
  return Reflect.get(source, Symbol.toStringTag) === 'AsyncGenerator';
}
