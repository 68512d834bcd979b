import { hasMethod } from '../options/rules.js';
import { waitAtMost } from '../time/clock.js';

// Node's streams are known by shape here, since core loads no `node:` module.
interface NodeStream {
  closed?: boolean;
  autoClose?: boolean;
  method?: unknown;
  on(event: string, listener: () => void): unknown;
  destroy(): void;
}

/** Enough to release a file or a cursor. A stream that is stalled behind its own read never says that it closed. */
const CLOSE_WAIT_MS = 100;

function isNodeStream(source: unknown): source is NodeStream {
  return hasMethod(source, 'destroy') && hasMethod(source, 'pipe') && hasMethod(source, 'on');
}

/** Until it is read, and after it is destroyed, a stream's error would crash the process. Reading still reports it. */
export function holdErrors(source: unknown): void {
  if (isNodeStream(source)) source.on('error', () => {});
}

/** Destroys a Node stream or closes a readline interface, and gives a promise of that if `waits`. */
export function closeNodeSource(source: unknown, waits: boolean): Promise<void> | undefined {
  if (hasMethod(source, 'prompt') && hasMethod(source, 'close')) {
    const lines = source as { input?: NodeStream; close(): void };
    lines.close();
    // A file is of no more use, but stdin or a socket may be.
    if (!lines.input?.autoClose) return undefined;
    holdErrors(lines.input);
    return closeNodeSource(lines.input, waits);
  }
  if (!isNodeStream(source)) return undefined;
  // As Node's own iterator does for a server's request, so that the handler can still reply.
  if (typeof source.method === 'string') Reflect.set(source, 'socket', null);
  source.destroy();
  if (!waits || source.closed) return undefined;
  return waitAtMost(CLOSE_WAIT_MS, new Promise<void>((resolve) => source.on('close', resolve)));
}
