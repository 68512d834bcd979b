import type { RunOptions, TaskContext } from '@rivulet/core';
import { isThenable } from '@rivulet/core/internal';
import type { Execution } from '../builder/execution.js';
import type { Ticket } from '../checkpoint/ticket.js';
import type { Feed } from '../stages/feed.js';
import { Link } from '../stages/link.js';
import type { Outflow } from '../watch/outflow.js';
import type { NamedTest } from './arguments.js';

export interface Sorted<T> {
  readonly lane: string;
  readonly item: T;
}

export interface SorterSpec<T> {
  readonly tests: readonly NamedTest<T>[];
  readonly options: RunOptions<T, string | undefined>;
  /** The lane of items that pass no test. Without one, they are skipped. */
  readonly fallback: string | undefined;
}

/** The run that finds each item's lane. Being a stage, it treats a test that throws as any failed task. */
export class Sorter<T> extends Link<T, unknown, Sorted<T>> {
  unmatched = 0;

  constructor(input: Feed<T>, execution: Execution, { tests, options, fallback }: SorterSpec<T>) {
    function laneOf(item: T, context: TaskContext, from = 0): unknown {
      for (let at = from; at < tests.length; at++) {
        const [lane, test] = tests[at]!;
        const passed = test(item, context);
        if (isThenable(passed)) {
          return Promise.resolve(passed).then((late) => (late ? lane : laneOf(item, context, at + 1)));
        }
        if (passed) return lane;
      }
      return fallback;
    }
    super(input, execution, {
      kind: 'cases',
      passes: 'result',
      task: laneOf,
      options: options as RunOptions<T, unknown>,
    });
  }

  override outflow(): Outflow {
    const outflow = super.outflow();
    return { ...outflow, itemsOut: outflow.itemsOut - this.unmatched, unmatched: this.unmatched };
  }

  protected override accept(index: number, lane: unknown, item: T, ticket: Ticket | undefined): void {
    if (lane !== undefined) {
      super.accept(index, { lane, item }, item, ticket);
      return;
    }
    this.unmatched++;
    ticket?.done();
    this.drop(index);
  }
}
