import { types } from 'node:util';
import { BUILT_IN_ERRORS, type Packed, type PackedError } from '../messages.js';

/** Read even where they are inherited or getters, since people and retry policies go by them. */
const ALWAYS = ['name', 'message', 'stack', 'code', 'status', 'retryAfterMs'];
const MAX_DEPTH = 32;

/** Never throws: what cannot be read or cloned is left out. */
export function packError(thrown: unknown): Packed {
  try {
    return pack(thrown, new Map(), 0);
  } catch {
    // Not an error, and not cloneable as it is.
    return packFields(Object(thrown), new Map(), 0);
  }
}

function isError(value: unknown): value is Error {
  return value instanceof Error || types.isNativeError(value);
}

function pack(value: unknown, seen: Map<object, PackedError>, depth: number): Packed {
  if (isError(value)) return seen.get(value) ?? packFields(value, seen, depth);
  if (depth < MAX_DEPTH && Array.isArray(value) && value.some(isError)) {
    return { list: value.map((each) => pack(each, seen, depth + 1)) };
  }
  return { value: structuredClone(value) };
}

function packFields(error: object, seen: Map<object, PackedError>, depth: number): PackedError {
  const base = BUILT_IN_ERRORS.find(({ prototype }) => Object.prototype.isPrototypeOf.call(prototype, error));
  const packed: PackedError = { base: base?.name ?? 'Error', fields: [] };
  seen.set(error, packed);
  for (const name of new Set([...ALWAYS, ...(depth < MAX_DEPTH ? Reflect.ownKeys(error) : [])])) {
    // Registered symbols mean the same on every thread. Rivulet's packages mark their errors with them.
    const key = typeof name === 'symbol' ? Symbol.keyFor(name) : name;
    if (key === undefined || !(name in error)) continue;
    try {
      const content = pack(Reflect.get(error, name), seen, depth + 1);
      const enumerable = Object.prototype.propertyIsEnumerable.call(error, name);
      packed.fields.push({ key, isSymbol: typeof name === 'symbol', enumerable, content });
    } catch {
      // One such field must not cost the rest.
    }
  }
  return packed;
}
