import { hasMethod, isObject } from '@rivulet/core/internal';
import { type BodyStream, discard, isSpent } from '../transport/body-stream.js';

const ignore = (): void => {};
const LEAST_SWEEP_SIZE = 64;

/** The stream bodies of one call, so that none stays open because its request was never sent. */
export class UnsentBodies {
  readonly #streams = new Set<BodyStream>();
  #sweepAt = LEAST_SWEEP_SIZE;

  /** The streams of a list are open already, even those that the run never reaches. */
  constructor(requests: unknown) {
    if (Array.isArray(requests) || requests instanceof Set)
      for (const request of requests) this.hold(request);
  }

  hold(request: unknown): void {
    const stream = streamOf(request);
    if (stream === undefined || this.#streams.has(stream)) return;
    // A stream that fails while it waits its turn would crash the process. Reading it throws the error.
    if (hasMethod(stream, 'on')) (stream as unknown as NodeJS.EventEmitter).on('error', ignore);
    this.#streams.add(stream);
    if (this.#streams.size < this.#sweepAt) return;
    for (const each of this.#streams) if (isSpent(each)) this.#streams.delete(each);
    this.#sweepAt = Math.max(LEAST_SWEEP_SIZE, this.#streams.size * 2);
  }

  /** For a request that has failed for good. */
  drop(request: unknown): void {
    const stream = streamOf(request);
    if (stream && this.#streams.delete(stream) && !isSpent(stream)) discard(stream);
  }

  dropAll(): void {
    for (const stream of this.#streams) if (!isSpent(stream)) discard(stream);
    this.#streams.clear();
  }
}

function streamOf(request: unknown): BodyStream | undefined {
  const body = isObject(request) ? request.body : undefined;
  const holdsSomething = isObject(body) && ('pipe' in body || 'getReader' in body || 'next' in body);
  return holdsSomething && hasMethod(body, Symbol.asyncIterator)
    ? (body as unknown as BodyStream)
    : undefined;
}
