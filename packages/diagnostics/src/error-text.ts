import { types } from 'node:util';
import { fieldOf, messageOf } from '@rivulet/core/internal';

const MAX_NESTING = 16;

/** Anything else that is thrown may be the item itself, even if it has a `message`. */
export function isError(thrown: unknown): boolean {
  return types.isNativeError(thrown) || (!types.isProxy(thrown) && thrown instanceof Error);
}

/** An error's message, unless it is a `ParallelError`'s or `StageError`'s that quotes a thrown value. */
export function safeMessage(error: unknown): string {
  let quoted = error;
  for (let depth = 0; depth < MAX_NESTING && isError(quoted); depth++) {
    const code = fieldOf(quoted, 'code');
    if (code !== 'RIVULET_PARALLEL' && code !== 'RIVULET_STAGE') return messageOf(error);
    quoted = fieldOf(quoted, 'cause') ?? fieldOf(fieldOf(quoted, 'errors'), 0);
  }
  return 'A value that is not an error was thrown';
}
