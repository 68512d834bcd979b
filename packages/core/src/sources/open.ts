import { hasMethod } from '../options/rules.js';
import type { Source } from '../types.js';
import { AsyncReader } from './async-reader.js';
import type { Reader, ReaderHost } from './reader.js';
import { ArrayReader, IteratorReader } from './sync-readers.js';

function isPlainArray<T>(source: Source<T>): source is T[] {
  return (
    Array.isArray(source) &&
    source[Symbol.iterator] === Array.prototype[Symbol.iterator] &&
    !(Symbol.asyncIterator in source)
  );
}

export function openReader<T>(source: Source<T>, host: ReaderHost): Reader<T> {
  if (isPlainArray(source)) return new ArrayReader(source, host);
  return hasMethod(source, Symbol.asyncIterator) || hasMethod(source, 'getReader')
    ? new AsyncReader(source as AsyncIterable<T>, host)
    : new IteratorReader(source as Iterable<T>, host);
}

/** The item count of built-in collections. Others' `length` or `size` may well be in bytes. */
export function lengthOf(source: Source<unknown>): number | undefined {
  if (isPlainArray(source) || ArrayBuffer.isView(source)) return (source as unknown[]).length;
  return source instanceof Set || source instanceof Map ? source.size : undefined;
}
