import { constants } from 'node:os';
import { Timer } from '@rivulet/core/internal';

// Taken at import: this is about the real process, and a virtual clock would jump to it.
const { setInterval: realSetInterval, clearInterval: realClearInterval } = globalThis;
const HOUR_MS = 3_600_000;
const LAST_WORDS_MS = 1000;

export interface SignalHandlers {
  first(signal: NodeJS.Signals): void;
  /** The process ends when this returns. */
  second(signal: NodeJS.Signals): void;
}

/** Listens for signals, and holds the process, which neither a listener nor an idle queue does. Returns the undo. */
export function holdProcess(signals: readonly NodeJS.Signals[], handlers: SignalHandlers): () => void {
  let isFirst = true;
  const listener = (signal: NodeJS.Signals): void => {
    if (isFirst) {
      isFirst = false;
      handlers.first(signal);
      return;
    }
    handlers.second(signal);
    process.exit(128 + constants.signals[signal]);
  };
  for (const signal of signals) process.on(signal, listener);
  const hold = realSetInterval(() => {}, HOUR_MS);
  return () => {
    realClearInterval(hold);
    for (const signal of signals) process.off(signal, listener);
  };
}

/** Lets the process end by itself, which flushes its output, and ends it if a stuck task or a socket holds it. */
export function exitSoon(exitCode: number): void {
  if (exitCode !== 0) process.exitCode = exitCode;
  new Timer(LAST_WORDS_MS, () => process.exit()).holdProcess(false);
}
