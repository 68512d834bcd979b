import { type Chain, runToEnd } from '../builder/chain.js';
import type { Execution } from '../builder/execution.js';
import type { Pipeline } from '../builder/pipeline.js';
import type { Feed } from '../stages/feed.js';
import { Sink } from '../stages/sink.js';
import type { StageSpec } from '../stages/stage-run.js';
import { checkLanes, OTHERWISE } from './arguments.js';
import { Rejoin } from './rejoin.js';
import { Router } from './router.js';
import { Sorter, type SorterSpec } from './sorter.js';
import type { CaseHandlers, CaseResult, CaseStats, LaneDefaults, OnlyLanes } from './types.js';

/** Items sorted into lanes, each of which needs a task. */
export interface Cases<T, Lanes, Rest> {
  /**
   * Runs each lane's task, or `{ task, ...options }`, and passes on the results in the order of the items.
   * `defaults` apply to each lane by itself. Without `otherwise`, unmatched items are skipped,
   * and counted as `unmatched` in the stats of the `cases` stage.
   *
   * @example
   * ```ts
   * const labels = await pipeline(ids)
   *   .cases({ even: (id) => id % 2 === 0 })
   *   .selectCase({ even: { task: async (id) => `even ${id}`, concurrency: 2 }, otherwise: () => 'odd' })
   *   .toArray();
   * ```
   */
  selectCase<Handlers extends CaseHandlers<Lanes, Rest>>(
    handlers: Handlers & OnlyLanes<Handlers, Lanes>,
    defaults?: LaneDefaults<T>,
  ): Pipeline<CaseResult<Handlers[keyof Handlers]>>;

  /** Runs the pipeline with the lanes as its last stages. Gives their stats, and the count of skipped items. */
  forEachCase<Handlers extends CaseHandlers<Lanes, Rest>>(
    handlers: Handlers & OnlyLanes<Handlers, Lanes>,
    defaults?: LaneDefaults<T>,
  ): Promise<CaseStats<keyof Handlers>>;
}

/** `wrap` is passed in, since the pipeline's module imports this one. */
export function casesOf<T, Lanes, Rest>(
  chain: Chain<T>,
  sorting: Omit<SorterSpec<T>, 'fallback'>,
  wrap: <R>(chain: Chain<R>) => Pipeline<R>,
): Cases<T, Lanes, Rest> {
  function sort(input: Feed<T>, execution: Execution, lanes: readonly StageSpec<T, unknown>[]): Sorter<T> {
    const fallback = lanes.find(({ kind }) => kind === OTHERWISE)?.kind;
    return new Sorter(input, execution, { ...sorting, fallback });
  }

  return {
    selectCase<R>(handlers: unknown, defaults: unknown): Pipeline<R> {
      const lanes = checkLanes(sorting.tests, handlers, defaults);
      return wrap<R>(
        chain.add(
          (input, execution) => new Rejoin(sort(input, execution, lanes), input.shape, execution, lanes),
        ),
      );
    },

    async forEachCase(handlers: unknown, defaults: unknown): Promise<CaseStats<PropertyKey>> {
      const lanes = checkLanes(sorting.tests, handlers, defaults);
      const { feed, execution } = chain.open();
      const sorter = sort(feed, execution, lanes);
      const router = new Router(sorter, feed.shape);
      const sinks = lanes.map((spec) =>
        router.addLane(spec.kind, (inlet) => new Sink(inlet, execution, spec)),
      );
      await runToEnd(execution);
      const stats = sinks.map((sink, at) => [lanes[at]!.kind, sink.scheduler.stats()] as const);
      return { lanes: Object.fromEntries(stats), unmatched: sorter.unmatched };
    },
  };
}
