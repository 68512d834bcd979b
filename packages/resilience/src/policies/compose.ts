import type { Task } from '@rivulet/core';
import { checkTask, hasMethod, invalid } from '@rivulet/core/internal';
import { callable, closable } from '../policy.js';
import type { ClosablePolicy, Policy, TYPES, WrappedTask } from '../types.js';

/** One of ours, or any function from a task to a task. */
type AnyPolicy = (task: never) => Task<never, unknown>;

type Types<P> = typeof TYPES extends keyof P
  ? P[typeof TYPES] extends ((item: infer Item, result: infer Result) => infer Added) | undefined
    ? [Item, Result, Added]
    : never
  : [unknown, unknown, never];

/** Folds from the innermost policy out. What a policy adds must suit the result callbacks outside it. */
type Composed<Policies, Item = unknown, Result = unknown, Added = never> = Policies extends readonly []
  ? ClosablePolicy<Item, Result, Added>
  : Policies extends readonly [...infer Outer, infer P]
    ? Composed<
        Outer,
        Item & Types<P>[0],
        [Added] extends [Types<P>[1]] ? Result & Types<P>[1] : never,
        Added | Types<P>[2]
      >
    : Policies extends readonly (infer P)[]
      ? Composed<[], Item & Common<Types<P>, 0>, Result & Common<Types<P>, 1>, Added | Types<P>[2]>
      : never;

/** The intersection of one column, for a list whose order is not known. */
type Common<Rows, Column extends 0 | 1> = (
  Rows extends unknown[]
    ? (value: Rows[Column]) => void
    : never
) extends (value: infer All) => void
  ? All
  : never;

/**
 * Joins policies into one. The first is the outermost, so below each attempt has its own timeout, and the
 * fallback comes after the last retry. `close()` closes those of them that can be closed.
 *
 * @example
 * ```ts
 * const policy = compose(fallback(() => null), retry(2), circuitBreaker(), timeout(5000));
 * await selectParallel(urls, policy(async (url, { signal }) => (await fetch(url, { signal })).text()));
 * await policy.close();
 * ```
 */
export function compose<Policies extends readonly AnyPolicy[]>(...policies: Policies): Composed<Policies> {
  for (const [i, policy] of policies.entries()) {
    if (typeof policy !== 'function') throw invalid(`policies[${i}]`, 'a policy, such as retry()', policy);
  }
  const composed = (task: Task<never, unknown>): WrappedTask<never, unknown> => {
    checkTask(task);
    const wrap = (inner: Task<never, unknown>, policy: AnyPolicy, i: number): Task<never, unknown> => {
      const outer = policy(inner as never);
      if (typeof outer !== 'function') throw invalid(`What policies[${i}] returns`, 'a task', outer);
      return outer;
    };
    return callable(policies.reduceRight(wrap, task));
  };
  const closeAll = async (): Promise<void> => {
    const open = policies.filter((policy): policy is ClosablePolicy => hasMethod(policy, 'close'));
    await Promise.all(open.map((policy) => policy.close()));
  };
  return closable(composed as unknown as Policy, closeAll) as Composed<Policies>;
}
