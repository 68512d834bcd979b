import type { RunOptions, Task } from '@rivulet/core';
import { aFunction, argumentError, checkOptions, invalid, isObject, runRules } from '@rivulet/core/internal';
import type { StageSpec } from '../stages/stage-run.js';

export const OTHERWISE = 'otherwise';

export type NamedTest<T> = readonly [lane: string, test: Task<T, unknown>];

export function checkTests<T>(tests: unknown): NamedTest<T>[] {
  if (!isObject(tests) || Array.isArray(tests) || Object.keys(tests).length === 0) {
    throw invalid('cases', 'an object such as { large: (order) => order.total > 1000 }', tests);
  }
  const entries = Object.entries(tests);
  for (const [lane, test] of entries) {
    if (lane === OTHERWISE) {
      throw argumentError(
        TypeError,
        'cases.otherwise takes no test. Give it a task in selectCase or forEachCase',
      );
    }
    if (entries.length > 1 && /^(0|[1-9]\d*)$/.test(lane)) {
      throw argumentError(
        TypeError,
        `cases.${lane} needs a name that is not a number: JavaScript reorders those, and tests run in order`,
      );
    }
    aFunction(test, `cases.${lane}`);
  }
  return entries as [string, Task<T, unknown>][];
}

/** Gives a stage for each handler, whose `kind` is its lane. */
export function checkLanes<T>(
  tests: readonly NamedTest<T>[],
  handlers: unknown,
  defaults: unknown = {},
): StageSpec<T, unknown>[] {
  const { name: _name, total: _total, ...defaultRules } = runRules;
  checkOptions(defaults, defaultRules);
  const tested = tests.map(([lane]) => lane);
  const lanes = [...tested, OTHERWISE];
  checkOptions(handlers, Object.fromEntries(lanes.map((lane) => [lane, checkHandler])), 'handlers', tested);
  const given = handlers as Record<string, Task<T, unknown> | { task: Task<T, unknown> }>;
  return lanes.flatMap((kind) => {
    const handler = given[kind];
    if (handler === undefined) return [];
    const { task, ...own } = typeof handler === 'function' ? { task: handler } : handler;
    const set = Object.entries(own).filter(([, value]) => value !== undefined);
    return { kind, task, options: { ...(defaults as RunOptions<T, unknown>), ...Object.fromEntries(set) } };
  });
}

function checkHandler(given: unknown, name: string): void {
  // A lane called `constructor` or `valueOf` would otherwise inherit a task.
  const handler = given === Reflect.get(Object.prototype, name.slice('handlers.'.length)) ? undefined : given;
  if (typeof handler === 'function') return;
  if (!isObject(handler)) throw invalid(name, 'a task, or an object such as { task, concurrency }', handler);
  checkOptions(handler, { task: aFunction, ...runRules }, name, ['task']);
}
