import { types } from 'node:util';

export function isBuffer(value: unknown): value is ArrayBufferLike | ArrayBufferView {
  return types.isAnyArrayBuffer(value) || ArrayBuffer.isView(value);
}

/**
 * The memory that can be moved without harm. A view of part of a buffer is left to be copied, since the rest
 * is someone else's: Node cuts small Buffers from one pool.
 */
export function movable(buffers: readonly (ArrayBufferLike | ArrayBufferView)[]): ArrayBuffer[] {
  const whole = new Set<ArrayBuffer>();
  for (const given of buffers) {
    const buffer = ArrayBuffer.isView(given) ? given.buffer : given;
    if (!types.isArrayBuffer(buffer)) continue;
    if (isDetached(buffer) || (given.byteLength === buffer.byteLength && buffer.byteLength > 0))
      whole.add(buffer);
  }
  return [...whole];
}

/** Node 20 has no `ArrayBuffer.prototype.detached`. */
export function isDetached(buffer: ArrayBuffer): boolean {
  if (buffer.byteLength > 0) return false;
  try {
    new Uint8Array(buffer);
    return false;
  } catch {
    return true;
  }
}
