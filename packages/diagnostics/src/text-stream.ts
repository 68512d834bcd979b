import { hasMethod, type Rule, rule } from '@rivulet/core/internal';

/** What we need of a Node writable, such as `process.stderr`. */
export interface TextStream {
  write(text: string, callback: (error?: Error | null) => void): unknown;
  on(event: 'error', listener: () => void): unknown;
  off(event: 'error', listener: () => void): unknown;
  readonly writable?: boolean;
  readonly writableLength?: number;
  readonly bytesWritten?: number;
  readonly isTTY?: boolean;
  readonly columns?: number;
  readonly rows?: number;
}

const MAX_BACKLOG_BYTES = 256 * 1024;
const ignore = (): void => {};

export function isTextStream(value: unknown): value is TextStream {
  return hasMethod(value, 'write') && hasMethod(value, 'on') && hasMethod(value, 'off');
}

export const aTextStream: Rule = rule('a writable stream, such as process.stderr', isTextStream);

/** Never throws, waits or queues without bound. Gives false if the stream did not take the text. */
export function writeOrDrop(stream: TextStream, text: string, onDrop: (cause: unknown) => void): boolean {
  try {
    if (stream.writable === false) throw new Error('the stream is closed');
    if ((stream.writableLength ?? 0) > MAX_BACKLOG_BYTES) throw new Error('the stream is too slow');
    stream.write(text, (error) => {
      if (!error) return;
      // The 'error' event comes next, and would end the process. The listener stays, since stderr fails
      // anew on every write, and `console` and Node's warnings guard only against a stream's first error.
      stream.off('error', ignore);
      stream.on('error', ignore);
      onDrop(error);
    });
    return true;
  } catch (error) {
    onDrop(error);
    return false;
  }
}
