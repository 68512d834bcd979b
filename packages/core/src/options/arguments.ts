import { argumentError, describe, hasMethod, invalid, isObject } from './rules.js';

export function checkSource(source: unknown, name = 'source'): void {
  if (Array.isArray(source)) return;
  const isText = typeof source === 'string' || source instanceof String;
  const readable = [Symbol.asyncIterator, Symbol.iterator, 'getReader'];
  if (!isText && readable.some((method) => hasMethod(source, method))) return;
  // A string here may be a URL with a secret in it, so it is not repeated.
  const received = isText ? 'a string' : describe(source);
  const hint = isText ? ' Write [text] for one item, or [...text] for its characters.' : sourceHint(source);
  throw argumentError(
    TypeError,
    `${name} must be an array, iterable, async iterable or stream; received ${received}.${hint}`,
  );
}

function sourceHint(source: unknown): string {
  if (typeof source === 'function') return ' Call it, and pass what it returns; the task comes second.';
  if (typeof source === 'number') return ' To count, write Array(n).keys().';
  if (hasMethod(source, 'then')) return ' Write await before the promise.';
  if (hasMethod(source, 'arrayBuffer')) return ' Pass its stream, such as response.body.';
  return isObject(source) ? ' Write Object.entries(source) or Object.values(source).' : '';
}

export function checkTask(task: unknown): void {
  if (typeof task !== 'function') throw invalid('task', 'a function, such as (item) => work(item)', task);
}
