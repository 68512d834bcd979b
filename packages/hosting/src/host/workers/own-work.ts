import { argumentError, describe, hasMethod, isThenable, onAbort } from '@rivulet/core/internal';
import type { Drainable } from '../types.js';
import type { Shift, Work } from './work.js';

const SUPERVISED: unique symbol = Symbol.for('rivulet.supervised.v1');

/** What a queue tells its host. */
interface Supervised {
  /** Resolves when the queue is over, with its error if it stopped early. */
  ended(): Promise<{ error?: unknown } | undefined>;
  undone(): { item: unknown }[];
}

/** Work that runs by itself: a queue, a schedule, or a function that makes one or gives a promise of its end. */
export function ownWork(given: unknown): Work {
  if (isDrainable(given)) return (shift) => lookAfter(given, shift);
  if (typeof given !== 'function') throw notWork(`received ${describe(given)}`);
  return async (shift) => {
    const result: unknown = given(shift.context);
    const made = isThenable(result) ? await result : result;
    if (isDrainable(made)) await lookAfter(made, shift);
    // An unread source or pipeline would pass for work that has finished.
    else if (!isThenable(result) || hasMethod(made, Symbol.asyncIterator))
      throw notWork(`its function gave ${describe(made)}`);
  };
}

function notWork(found: string): Error {
  return argumentError(
    TypeError,
    `A worker must be a queue, a schedule or an async function, and a source needs a task; ${found}`,
  );
}

export function isDrainable(value: unknown): value is Drainable {
  return hasMethod(value, 'close') && hasMethod(value, 'abort');
}

function lookAfter(work: Drainable & { [SUPERVISED]?: Supervised }, shift: Shift): Promise<unknown> {
  const { stopping, signal } = shift.context;
  const queue = work[SUPERVISED];
  const undos: (() => void)[] = [];
  return new Promise((resolve, reject) => {
    const when = (cue: AbortSignal, action: () => unknown): void => {
      const act = (): void => {
        const acted = (async () => action())();
        // A queue's own end says more: whether it had crashed.
        acted.then(queue ? undefined : resolve, reject);
      };
      if (cue.aborted) act();
      else undos.push(onAbort(cue, act));
    };
    if (queue) {
      shift.unfinished = () => queue.undone().map(({ item }) => item);
      shift.becomeQueue();
      queue.ended().then((stop) => (stop ? reject(stop.error) : resolve(undefined)));
    }
    when(signal, () => work.abort(signal.reason));
    when(queue ? shift.draining : stopping, () => work.close());
  }).finally(() => {
    for (const undo of undos) undo();
  });
}
