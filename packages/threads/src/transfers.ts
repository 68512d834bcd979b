import { invalid, markCallersFault, messageOf } from '@rivulet/core/internal';
import { ThreadCloneError } from './errors.js';
import { isBuffer, isDetached, movable } from './movable.js';

/** How the attempt that took each buffer failed, so that its retry does not hide the real error. */
const lost = new WeakMap<ArrayBuffer, { cause: unknown }>();

/** Checks what the `transfer` option returned, and gives the buffers to move. */
export function buffersToMove(given: unknown): ArrayBuffer[] {
  if (!Array.isArray(given) || !given.every(isBuffer)) {
    const allowed = 'an array of buffers or typed arrays, such as [item.bytes]';
    throw markCallersFault(invalid('What transfer returns', allowed, given));
  }
  const buffers = movable(given);
  const gone = buffers.find(isDetached);
  if (gone === undefined) return buffers;
  const earlier = lost.get(gone);
  const message = earlier
    ? `The item cannot be retried, since its buffer was transferred to an attempt that failed: ${messageOf(earlier.cause)}`
    : 'The item has a buffer that was already transferred';
  throw markCallersFault(new ThreadCloneError(message, earlier));
}

export function recordLoss(buffers: ArrayBuffer[], cause: unknown): void {
  for (const buffer of buffers) if (isDetached(buffer) && !lost.has(buffer)) lost.set(buffer, { cause });
}
