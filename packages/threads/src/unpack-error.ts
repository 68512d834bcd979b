import { CircuitOpenError, PermanentError, StoppedError, TimeoutError } from '@rivulet/core';
import { BUILT_IN_ERRORS, type Packed } from './messages.js';

const CORE_ERRORS = new Map<unknown, { prototype: Error }>([
  ['RIVULET_PERMANENT', PermanentError],
  ['RIVULET_TIMEOUT', TimeoutError],
  ['RIVULET_CIRCUIT_OPEN', CircuitOpenError],
  ['RIVULET_STOPPED', StoppedError],
]);

export function unpackError(packed: Packed, seen = new Map<Packed, Error>()): unknown {
  if ('value' in packed) return packed.value;
  if ('list' in packed) return packed.list.map((each) => unpackError(each, seen));
  if (seen.has(packed)) return seen.get(packed);
  const error: Error & { code?: unknown } = new Error();
  seen.set(packed, error);
  for (const { key, isSymbol, enumerable, content } of packed.fields) {
    const value = unpackError(content, seen);
    const field = { value, enumerable, writable: true, configurable: true };
    Object.defineProperty(error, isSymbol ? Symbol.for(key) : key, field);
  }
  const Kind =
    CORE_ERRORS.get(error.code) ?? BUILT_IN_ERRORS.find(({ name }) => name === packed.base) ?? Error;
  return Object.setPrototypeOf(error, Kind.prototype);
}
