import type { RunOptions, RunStats, Task, TaskContext } from '@rivulet/core';

/** A test for each lane, which may be async. The name `otherwise` is taken. */
export type CaseTests<T> = Readonly<Record<string, Task<T, unknown>>> & { readonly otherwise?: never };

type Narrowed<T, S> = [Extract<T, S>] extends [never] ? T & S : Extract<T, S>;

type Guard<T, S extends T> = (item: T, context: TaskContext) => item is S;

/** What a type guard proves, or `Otherwise` for any other test. */
type Guarded<T, Test, Otherwise> =
  Test extends Guard<unknown, infer S> ? Narrowed<T, S> : Test extends Guard<T, infer S> ? S : Otherwise;

/** The type of each lane's items. */
export type LaneItems<T, Tests> = { -readonly [Name in keyof Tests]: Guarded<T, Tests[Name], T> };

/** What no type guard has taken. */
export type Unmatched<T, Tests> = Exclude<
  T,
  { [Name in keyof Tests]: Guarded<T, Tests[Name], never> }[keyof Tests]
>;

/** A lane's task, alone or with its own options. */
export type CaseHandler<T, R = unknown> = Task<T, R> | ({ task: Task<T, R> } & RunOptions<T, R>);

export type CaseHandlers<Lanes, Rest> = { [Name in keyof Lanes]: CaseHandler<Lanes[Name]> } & {
  otherwise?: CaseHandler<Rest> | undefined;
};

/** Refuses a handler that has no lane. */
export type OnlyLanes<Handlers, Lanes> = Record<Exclude<keyof Handlers, keyof Lanes | 'otherwise'>, never>;

export type CaseResult<Handler> = Handler extends { task: infer Work }
  ? CaseResult<Work>
  : Handler extends (...args: never[]) => infer R
    ? Awaited<R>
    : never;

/** The defaults of every lane. */
export type LaneDefaults<T> = Omit<RunOptions<T, unknown>, 'name' | 'total'>;

export interface CaseStats<Name extends PropertyKey = string> {
  lanes: Record<Name, RunStats>;
  /** Items that were skipped, since they matched no lane and there was no `otherwise`. */
  unmatched: number;
}
