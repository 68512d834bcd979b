import { onAbort } from '@rivulet/core/internal';
import type { Producer } from './sink.js';
import { UnwritableError } from './unwritable-error.js';

/** Stops waiting when the signal aborts, for work that cannot be cancelled. */
export function untilAborted<T>(work: Promise<T>, signal: AbortSignal): Promise<T> {
  return new Promise((resolve, reject) => {
    if (signal.aborted) reject(signal.reason);
    const forget = onAbort(signal, () => reject(signal.reason));
    work.then(resolve, reject).finally(forget);
  });
}

/** Leaves the stream open. If it fails, `stop` is aborted, so that a silent source is not waited for. */
export async function toWebStream(
  stream: WritableStream<Uint8Array>,
  produce: Producer,
  stop: AbortController,
): Promise<void> {
  const writer = stream.getWriter();
  writer.closed.catch((error: unknown) => stop.abort(error));
  try {
    await produce((bytes) => untilAborted(writer.write(bytes), stop.signal));
  } finally {
    writer.releaseLock();
  }
}

/** As `toWebStream`. */
export async function toNodeStream(
  stream: NodeJS.WritableStream & { errored?: unknown; destroyed?: boolean; closed?: boolean },
  produce: Producer,
  stop: AbortController,
): Promise<void> {
  const closedEarly = (): unknown => stream.errored ?? new UnwritableError('it is closed');
  if (stream.writable === false || stream.destroyed) throw closedEarly();
  const onError = (error: unknown): void => stop.abort(error);
  const onClose = (): void => stop.abort(closedEarly());
  stream.on('error', onError).on('close', onClose);
  let last: Promise<void> = Promise.resolve();
  let isWriting = false;
  try {
    await produce((bytes) => {
      isWriting = true;
      last = new Promise((resolve, reject) => {
        stream.write(bytes, (error) => {
          isWriting = false;
          if (error) reject(error);
          else resolve();
        });
      });
      return untilAborted(last, stop.signal);
    });
  } finally {
    stream.off('close', onClose);
    // A failed write emits its error after its callback, which would crash a process with no listener.
    const released = last.then(
      () => void stream.off('error', onError),
      () => {},
    );
    if (!isWriting) await released;
  }
}
