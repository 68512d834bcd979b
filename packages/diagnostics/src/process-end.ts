/** `exiting` is false when the event loop has run dry, and true when only synchronous work is still possible. */
type Listener = (exiting: boolean) => void;

const listeners = new Set<Listener>();
const beforeExit = (): void => tell(false);
const exit = (): void => tell(true);

function tell(exiting: boolean): void {
  for (const listener of [...listeners]) listener(exiting);
}

/** All callers share one pair of process listeners, which stays under Node's leak warning. Returns the undo. */
export function atProcessEnd(listener: Listener): () => void {
  // Once only: last lines wake the event loop, and must not lead to more last lines.
  if (listeners.size === 0) process.once('beforeExit', beforeExit).on('exit', exit);
  listeners.add(listener);
  return () => {
    listeners.delete(listener);
    if (listeners.size === 0) process.off('beforeExit', beforeExit).off('exit', exit);
  };
}
