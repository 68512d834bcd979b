import { isBuffer } from '../movable.js';

const MAX_LEVELS = 1000;

/**
 * A worker's stack is larger than the main thread's, so it can send what cannot be read there. piscina never
 * hears of such a message, and its call would wait for ever.
 */
export function checkNesting(value: object, seen: Set<object> = new Set(), level = 0): void {
  if (seen.has(value) || isBuffer(value)) return;
  if (level > MAX_LEVELS) throw new RangeError(`It is nested more than ${MAX_LEVELS} levels deep`);
  seen.add(value);
  for (const part of partsOf(value)) {
    if (typeof part === 'object' && part !== null) checkNesting(part, seen, level + 1);
  }
}

function partsOf(value: object): Iterable<unknown> {
  if (value instanceof Map) return [...value.keys(), ...value.values()];
  if (value instanceof Error) return [value.cause];
  return value instanceof Set ? value : Object.values(value);
}
