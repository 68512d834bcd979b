import { type Attributes, type Span, SpanStatusCode } from '@opentelemetry/api';
import { fieldOf, messageOf } from '@rivulet/core/internal';

const MAX_TYPE_LENGTH = 200;
const MAX_MESSAGE_LENGTH = 1000;
const MAX_STACK_LENGTH = 4000;

function textOf(error: unknown, field: string, maxLength: number): string | undefined {
  const value = fieldOf(error, field);
  return typeof value === 'string' ? value.slice(0, maxLength) : undefined;
}

export function describeError(error: unknown): { 'error.type': string; 'exception.message': string } {
  return {
    'error.type': textOf(error, 'name', MAX_TYPE_LENGTH) ?? '_OTHER',
    // Anything but an error's own message or a thrown string could be the item.
    'exception.message':
      typeof error === 'string' || typeof fieldOf(error, 'message') === 'string'
        ? messageOf(error).slice(0, MAX_MESSAGE_LENGTH)
        : 'A value that is not an error was thrown',
  };
}

/** Not `recordException`, which takes text of any length and lets a getter throw. */
export function markFailed(span: Span, error: unknown): void {
  const { 'error.type': type, 'exception.message': message } = describeError(error);
  const exception: Attributes = { 'exception.type': type, 'exception.message': message };
  const stack = textOf(error, 'stack', MAX_STACK_LENGTH);
  if (stack !== undefined) exception['exception.stacktrace'] = stack;
  span.addEvent('exception', exception);
  span.setAttribute('error.type', type);
  span.setStatus({ code: SpanStatusCode.ERROR, message });
}
