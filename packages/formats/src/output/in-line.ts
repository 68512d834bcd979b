import { untilAborted } from './to-stream.js';

const lastInLine = new Map<string | symbol, Promise<unknown>>();

/** Runs `work` after all earlier work with the same key. */
export async function inLine<T>(
  key: string | symbol,
  signal: AbortSignal,
  work: () => Promise<T>,
): Promise<T> {
  const ahead = lastInLine.get(key) ?? Promise.resolve();
  const result = untilAborted(ahead, signal).then(work);
  const done = Promise.allSettled([ahead, result]).then(() => {
    if (lastInLine.get(key) === done) lastInLine.delete(key);
  });
  lastInLine.set(key, done);
  return result;
}
