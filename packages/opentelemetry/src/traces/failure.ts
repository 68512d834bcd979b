import { type Attributes, type Span, SpanStatusCode } from '@opentelemetry/api';
import { fieldOf, messageOf } from '@rivulet/core/internal';
import { clip } from './clip.js';

const MAX_TYPE_LENGTH = 200;
const MAX_MESSAGE_LENGTH = 1000;
const MAX_STACK_LENGTH = 4000;
const MAX_NESTING = 16;

/** Anything else that is thrown may be the item itself, even if it has a `message`. */
function isError(thrown: unknown): boolean {
  try {
    return thrown instanceof Error || Object.prototype.toString.call(thrown) === '[object Error]';
  } catch {
    return false;
  }
}

/** A `ParallelError`'s message and stack quote what its source or its first item threw, and a `StageError`'s its cause. */
function hasSafeText(error: unknown): boolean {
  let quoted = error;
  for (let depth = 0; depth < MAX_NESTING && isError(quoted); depth++) {
    const code = fieldOf(quoted, 'code');
    if (code !== 'RIVULET_PARALLEL' && code !== 'RIVULET_STAGE') return true;
    quoted = fieldOf(quoted, 'cause') ?? fieldOf(fieldOf(quoted, 'errors'), 0);
  }
  return false;
}

function textOf(error: unknown, field: string, maxLength: number): string | undefined {
  const value = fieldOf(error, field);
  return typeof value === 'string' ? clip(value, maxLength) : undefined;
}

export function describeError(error: unknown): { 'error.type': string; 'exception.message': string } {
  return {
    'error.type': (isError(error) && textOf(error, 'name', MAX_TYPE_LENGTH)) || '_OTHER',
    'exception.message': hasSafeText(error)
      ? clip(messageOf(error), MAX_MESSAGE_LENGTH)
      : 'A value that is not an error was thrown',
  };
}

/** Not `recordException`, which takes text of any length and lets a getter throw. */
export function markFailed(span: Span, error: unknown): void {
  const { 'error.type': type, 'exception.message': message } = describeError(error);
  const exception: Attributes = { 'exception.type': type, 'exception.message': message };
  const stack = hasSafeText(error) ? textOf(error, 'stack', MAX_STACK_LENGTH) : undefined;
  if (stack !== undefined) exception['exception.stacktrace'] = stack;
  span.addEvent('exception', exception);
  span.setAttribute('error.type', type);
  span.setStatus({ code: SpanStatusCode.ERROR, message });
}
