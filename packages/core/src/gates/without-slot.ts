import { processState } from '../process-state.js';
import type { TaskContext } from '../types.js';
import { type Obstacle, Waiter } from './line.js';
import { waitToEnter } from './own-gate.js';

/** Lets others use a task's slot in its run's shared limit until `idle` resolves, and then waits to have one again. */
export async function withoutSlot(item: unknown, context: TaskContext, idle: Promise<void>): Promise<void> {
  const { signal } = context;
  const hold = processState().lenders.get(signal)!;
  hold.setAside();
  await idle;
  const waiter = new Waiter();
  const ask = (): Obstacle | undefined => {
    signal.throwIfAborted();
    return hold.ask(item, context, waiter);
  };
  const found = ask();
  if (found) await waitToEnter(found, ask, waiter, signal);
}
