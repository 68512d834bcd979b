import { type Attributes, type Span, SpanStatusCode } from '@opentelemetry/api';
import { fieldOf, hasSafeText, isError, safeMessage } from '@rivulet/core/internal';
import { clip } from './clip.js';

const MAX_TYPE_LENGTH = 200;
const MAX_MESSAGE_LENGTH = 1000;
const MAX_STACK_LENGTH = 4000;

function textOf(error: unknown, field: string, maxLength: number): string | undefined {
  const value = fieldOf(error, field);
  return typeof value === 'string' ? clip(value, maxLength) : undefined;
}

export function describeError(error: unknown): { 'error.type': string; 'exception.message': string } {
  return {
    'error.type': (isError(error) && textOf(error, 'name', MAX_TYPE_LENGTH)) || '_OTHER',
    'exception.message': clip(safeMessage(error), MAX_MESSAGE_LENGTH),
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
