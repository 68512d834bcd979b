import { messageOf } from '../errors.js';
import { isThenable } from '../thenable.js';

export function warn(message: string, options?: { cause: unknown }): void {
  const warning = new Error(options ? `${message}: ${messageOf(options.cause)}` : message, options);
  warning.name = 'RivuletWarning';
  if (globalThis.process?.emitWarning) globalThis.process.emitWarning(warning);
  else console.warn(warning);
}

/**
 * Calls the user's code where its failure must not change the run. If it returns a promise, so does
 * this, and that one never rejects.
 */
export function callSafely<A, B>(
  report: (error: unknown) => void,
  callback: (first: A, second: B) => unknown,
  first: A,
  second: B,
): Promise<unknown> | undefined {
  try {
    const result =
      second === undefined ? (callback as (first: A) => unknown)(first) : callback(first, second);
    if (isThenable(result)) return Promise.resolve(result).then(undefined, report);
  } catch (error) {
    report(error);
  }
  return undefined;
}

/** Reports only the first failure: a callback that fails once is likely to fail a million times. */
export function warnOnce(what: string): (error: unknown) => void {
  let warned = false;
  return (cause) => {
    if (!warned) warn(`${what} threw`, { cause });
    warned = true;
  };
}
