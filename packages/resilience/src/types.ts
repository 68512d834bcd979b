import type { Task, TaskContext } from '@rivulet/core';

/** A task with a policy around it. It fits any operator, and alone takes an optional `{ signal }`. */
export type WrappedTask<T, R> = (item: T, context?: CallContext) => Promise<R>;

export type CallContext = { readonly [Name in keyof TaskContext]?: TaskContext[Name] | undefined };

/** A task that takes no item can be called with none. */
type Itemless<T, R> = unknown extends T ? () => Promise<R> : unknown;

export declare const TYPES: unique symbol;

/**
 * Wraps a task. `Item` and `Result` are what the policy's own callbacks need of the task, and `Added` is
 * what it may give in place of the task's result.
 */
export interface Policy<Item = unknown, Result = unknown, Added = never> {
  <T extends Item, R extends Result>(task: Task<T, R>): Itemless<T, R | Added> & WrappedTask<T, R | Added>;
  /** Exists only as a type, for `compose` to read. */
  readonly [TYPES]?: (item: Item, result: Result) => Added;
}

/** A policy with state, which all the tasks that it wraps share. */
export interface ClosablePolicy<Item = unknown, Result = unknown, Added = never>
  extends Policy<Item, Result, Added> {
  /** Frees what the policy holds. A limit or breaker then rejects calls with `StoppedError`. */
  close(): Promise<void>;
  [Symbol.asyncDispose](): Promise<void>;
}
