import { fieldOf, messageOf } from '../errors.js';

const MAX_NESTING = 16;

/** Anything else that is thrown may be the item itself, even if it has a `message`. */
export function isError(thrown: unknown): boolean {
  try {
    return thrown instanceof Error || Object.prototype.toString.call(thrown) === '[object Error]';
  } catch {
    return false;
  }
}

/** A `ParallelError`'s message and stack quote what its source or its first item threw, and a `StageError`'s its cause. */
export function hasSafeText(error: unknown): boolean {
  let quoted = error;
  for (let depth = 0; depth < MAX_NESTING && isError(quoted); depth++) {
    const code = fieldOf(quoted, 'code');
    if (code !== 'RIVULET_PARALLEL' && code !== 'RIVULET_STAGE') return true;
    quoted = fieldOf(quoted, 'cause') ?? fieldOf(fieldOf(quoted, 'errors'), 0);
  }
  return false;
}

/** For logs, pages and spans, which must not show an item. */
export function safeMessage(error: unknown): string {
  return hasSafeText(error) ? messageOf(error) : 'A value that is not an error was thrown';
}
