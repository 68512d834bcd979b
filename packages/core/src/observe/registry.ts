import { aFunction } from '../options/rules.js';
import { processState } from '../process-state.js';
import type { Observer } from './events.js';

/**
 * Calls `observer` with every run that starts in this process from now on. Returns its undo.
 *
 * @example
 * ```ts
 * const undo = observeRuns((run) => run.on('drain', (stats) => console.log(stats)));
 * undo();
 * ```
 */
export function observeRuns(observer: Observer): () => void {
  aFunction(observer, 'observer');
  const state = processState();
  const entry = { observer };
  state.observers = [...state.observers, entry];
  return () => {
    state.observers = state.observers.filter((each) => each !== entry);
  };
}
