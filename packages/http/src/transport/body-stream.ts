import { argumentError, describe, fieldOf, hasMethod } from '@rivulet/core/internal';

export type BodyStream = AsyncIterable<Uint8Array | string>;

/** Read again, these would give an empty body and no error. */
const spent: WeakSet<object> = new WeakSet();
const ignore = (): void => {};

export function isSpent(stream: BodyStream): boolean {
  return spent.has(stream) || fieldOf(stream, 'readableEnded') === true;
}

/** Lets go of what a stream holds, such as a file. */
export function discard(stream: BodyStream): void {
  spend(stream);
  const close = ['destroy', 'cancel', 'return'].find((name) => hasMethod(stream, name));
  if (close === undefined) return;
  if (hasMethod(stream, 'on')) (stream as unknown as NodeJS.EventEmitter).on('error', ignore);
  (async () => (stream as unknown as Record<string, () => unknown>)[close]!())().catch(ignore);
}

/** `stop` works even while a read is pending, when an iterator's `return` would wait for it. */
export function readBody(stream: BodyStream): { chunks: BodyStream; stop(): void } {
  spend(stream);
  if (!hasMethod(stream, 'getReader')) return { chunks: stream, stop: () => discard(stream) };
  const reader = (stream as ReadableStream<Uint8Array>).getReader();
  const next = () => reader.read() as Promise<IteratorResult<Uint8Array>>;
  return {
    chunks: { [Symbol.asyncIterator]: () => ({ next }) },
    stop: () => void reader.cancel().catch(ignore),
  };
}

export function checkChunk(chunk: unknown): void {
  if (typeof chunk === 'string' || ArrayBuffer.isView(chunk) || chunk instanceof ArrayBuffer) return;
  throw argumentError(TypeError, `request.body must yield text or bytes; received ${describe(chunk)}`);
}

/** Any other iterable may start afresh each time. */
function spend(stream: BodyStream): void {
  if (['next', 'pipe', 'getReader'].some((name) => hasMethod(stream, name))) spent.add(stream);
}
