import type { Task, TaskContext } from '@rivulet/core';
import { aSignal, checkTask, hasMethod, invalid } from '@rivulet/core/internal';
import type { CallContext, ClosablePolicy, Policy, WrappedTask } from './types.js';

/** What a policy does in one call. */
export type Behaviour<Item, Result> = (
  task: Task<Item, Result>,
  item: Item,
  context: TaskContext,
) => Promise<unknown>;

/** p-retry and opossum take the task first, so their users do the same here. */
export function refuseTask(options: unknown, policyName: string): void {
  if (typeof options !== 'function') return;
  throw invalid('options', `given first, and the task after: ${policyName}(options)(task)`, options);
}

export function createPolicy<Item, Result, Added = never>(
  behaviour: Behaviour<Item, Result>,
): Policy<Item, Result, Added> {
  const policy = (task: Task<Item, Result>): WrappedTask<Item, unknown> => {
    checkTask(task);
    return callable((item, context) => behaviour(task, item, context));
  };
  return policy as Policy<Item, Result, Added>;
}

/** Lets a task be called outside a run, and makes a cancelled call reject as a run does. */
export function callable<T, R>(task: Task<T, R>): WrappedTask<T, R> {
  return async (item, given) => {
    const context = completeContext(given);
    context.signal.throwIfAborted();
    try {
      return await task(item, context);
    } catch (error) {
      context.signal.throwIfAborted();
      throw error;
    }
  };
}

export function closable<Item, Result, Added>(
  policy: Policy<Item, Result, Added>,
  free: () => Promise<void>,
): ClosablePolicy<Item, Result, Added> {
  let closing: Promise<void> | undefined;
  const close = (): Promise<void> => (closing ??= free());
  return Object.assign(policy, { close, [Symbol.asyncDispose]: close });
}

function completeContext(given: CallContext | undefined): TaskContext {
  // A bare signal would pass for an empty context, and the call could never be cancelled.
  if (hasMethod(given, 'addEventListener')) throw invalid('context', 'an object such as { signal }', given);
  const { index, attempt, signal } = given ?? {};
  if (signal === undefined && index === undefined) refuseSecondArgument(given);
  if (signal !== undefined) aSignal(signal, 'context.signal');
  if (signal && index !== undefined && attempt !== undefined) return given as TaskContext;
  return { index: index ?? 0, attempt: attempt ?? 1, signal: signal ?? new AbortController().signal };
}

/** Bottleneck's `wrap` and opossum's `fire` pass on every argument. Here a second one would be lost. */
function refuseSecondArgument(given: unknown): void {
  if (given === undefined || given === null) return;
  if (typeof given === 'object') {
    if ('signal' in given || 'index' in given || 'attempt' in given) return;
    if (Object.keys(given).length === 0) return;
  }
  throw invalid('context', 'an object such as { signal }, since a task takes one item', given);
}
