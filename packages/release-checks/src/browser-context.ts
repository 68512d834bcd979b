import { type Context, createContext } from 'node:vm';

/** A realm with the language's globals and some of the web's: no `process`, `Buffer` or `setImmediate`. */
export function browserContext(): Context {
  return createContext({
    AbortController,
    AbortSignal,
    DOMException,
    Event,
    EventTarget,
    MessageChannel,
    ReadableStream,
    console,
    queueMicrotask,
    performance: { now: (): number => performance.now() },
    // A browser's timer is a number, with no `unref` or `refresh`.
    setTimeout: (callback: () => void, ms?: number, ...args: []): number =>
      Number(setTimeout(callback, ms, ...args)),
    setInterval: (callback: () => void, ms?: number, ...args: []): number =>
      Number(setInterval(callback, ms, ...args)),
    clearTimeout,
    clearInterval,
  });
}
