import type { RunOptions, RunStats, Source, Task, TaskContext } from '@rivulet/core';
import {
  aFunction,
  aString,
  checkBatchOptions,
  checkOptions,
  checkSource,
  holdErrors,
  inBatchesRules,
  invalid,
  isThenable,
  runRules,
  wholeOrInfinite,
} from '@rivulet/core/internal';
import { checkTests } from '../cases/arguments.js';
import { type Cases, casesOf } from '../cases/cases.js';
import type { CaseTests, LaneItems, Unmatched } from '../cases/types.js';
import { Batch } from '../stages/batch.js';
import type { Feed, Stage } from '../stages/feed.js';
import { Link, type LinkSpec } from '../stages/link.js';
import { SelectMany } from '../stages/select-many.js';
import { Sink } from '../stages/sink.js';
import { StreamSink } from '../stages/stream-sink.js';
import { Take } from '../stages/take.js';
import { Chain, checkStage, runToEnd } from './chain.js';
import { keepShapes } from './keep-shapes.js';
import { type BatchStageOptions, type PipelineOptions, pipelineRules } from './options.js';

const { batchSize: _, ...batchingRules } = inBatchesRules;

/**
 * Begins a chain of stages, each with its own concurrency, retries and limits. Nothing is read until
 * `forEach`, `toArray`, `reduce` or a `for await` loop ends the chain.
 *
 * @example
 * ```ts
 * await pipeline(urls)
 *   .select((url, { signal }) => fetch(url, { signal }).then((reply) => reply.text()), { retry: 3 })
 *   .batch(100)
 *   .forEach((pages) => console.log(pages.length), { concurrency: 2 });
 * ```
 */
export function pipeline<T>(source: Source<T>, options: NoInfer<PipelineOptions<T>> = {}): Pipeline<T> {
  checkSource(source);
  checkOptions(options, pipelineRules);
  holdErrors(source);
  keepShapes(pipeline);
  const origin = { source, options: { ...options } as PipelineOptions, hasRun: false };
  return new PipelineBuilder(new Chain(origin, (execution) => execution.source as Feed<T>));
}

/** A source and its stages. Each method gives a new pipeline, and leaves this one as it was. */
export interface Pipeline<T> extends PipelineBuilder<T> {}

// Apart from the type, because the built declarations would offer an exported class as a value.
class PipelineBuilder<T> implements AsyncIterable<T> {
  readonly #chain: Chain<T>;

  /** Use `pipeline()`. */
  constructor(chain: unknown) {
    this.#chain = chain as Chain<T>;
  }

  /** Passes on the result of `task` for each item: 16 at a time and in order, by default. */
  select<R>(task: Task<T, R>, options?: NoInfer<RunOptions<T, R>>): Pipeline<R> {
    return this.#link({ kind: 'select', passes: 'result', task, options: checkStage(task, options) });
  }

  /** Keeps the items for which `test`, which may be async, is truthy. A type guard narrows them. */
  where<S extends T>(
    test: (item: T, context: TaskContext) => item is S,
    options?: NoInfer<RunOptions<T, boolean>>,
  ): Pipeline<S>;
  where<R>(test: Task<T, R>, options?: NoInfer<RunOptions<T, R>>): Pipeline<T>;
  where<R>(task: Task<T, R>, options?: RunOptions<T, R>): Pipeline<T> {
    return this.#link({ kind: 'where', passes: 'match', task, options: checkStage(task, options) });
  }

  /**
   * Passes on every item of the array, iterable or async iterable that `task` gives. An iterable is read
   * as part of the attempt, at most `bufferSize` (default 64) items ahead of the next stage.
   */
  selectMany<R>(task: Task<T, Source<R>>, options?: NoInfer<RunOptions<T, Source<R>>>): Pipeline<R> {
    const checked = checkStage(task, options);
    return this.#add((input, execution) => new SelectMany(input, execution, task, checked));
  }

  /** Runs `task` for its effect, waits for it, and passes on the item itself. */
  tap<R>(task: Task<T, R>, options?: NoInfer<RunOptions<T, R>>): Pipeline<T> {
    return this.#link({ kind: 'tap', passes: 'item', task, options: checkStage(task, options) });
  }

  /** Groups items into arrays of up to `size`. On a live source, set `batchTimeoutMs` to flush partial ones. */
  batch(size: number, options: NoInfer<BatchStageOptions<T>> = {}): Pipeline<T[]> {
    wholeOrInfinite(1)(size, 'size');
    checkOptions(options, { ...batchingRules, name: aString });
    const checked = { ...options };
    checkBatchOptions({ ...checked, batchSize: size }, { ...inBatchesRules, name: aString });
    return this.#add((input, execution) => new Batch(input, execution, size, checked));
  }

  /** Reads up to `size` items ahead of the next stage, to smooth out bursts. */
  buffer(size: number): Pipeline<T> {
    wholeOrInfinite(1)(size, 'size');
    const options = { bufferSize: size - 1 };
    return this.#link({ kind: 'buffer', passes: 'item', task: passOn, options, hidden: true });
  }

  /** Lets items through no faster than `rateLimit`, such as `{ tokensPerSecond: 10 }` or a shared `Quota`. */
  throttle(
    rateLimit: NoInfer<NonNullable<RunOptions<T>['rateLimit']>>,
    options?: NoInfer<Omit<RunOptions<T, void>, 'rateLimit' | 'concurrency' | 'bufferSize' | 'perKey'>>,
  ): Pipeline<T> {
    runRules.rateLimit(rateLimit, 'rateLimit');
    const { rateLimit: _rate, concurrency: _slots, bufferSize: _buffer, perKey: _keys, ...rules } = runRules;
    if (options !== undefined) checkOptions(options, rules);
    const limited = { ...options, rateLimit, concurrency: 1 };
    return this.#link({ kind: 'throttle', passes: 'item', task: passOn, options: limited, onDemand: true });
  }

  /** Passes on the first `count` items, then stops the stages above and closes the source. */
  take(count: number): Pipeline<T> {
    wholeOrInfinite(0)(count, 'count');
    return this.#add((input) => new Take(input, count));
  }

  /** Sorts each item into the first lane whose test it passes, for `selectCase` or `forEachCase`. Type guards narrow. */
  cases<Tests extends CaseTests<T>>(
    tests: Tests,
    options: NoInfer<RunOptions<T, string | undefined>> = {},
  ): Cases<T, LaneItems<T, Tests>, Unmatched<T, Tests>> {
    const sorting = { tests: checkTests<T>(tests), options: checkStage(passOn, options) };
    return casesOf(this.#chain, sorting, (chain) => new PipelineBuilder(chain));
  }

  /** Plugs in a reusable chain of stages: a function from one pipeline to another. */
  through<R>(chain: (items: Pipeline<T>) => Pipeline<R>): Pipeline<R> {
    aFunction(chain, 'chain');
    const result = chain(this);
    if (typeof result?.through !== 'function') throw invalid('What the chain returns', 'a pipeline', result);
    return result;
  }

  /** Runs the pipeline with `task` as its last stage, 16 at a time by default. Gives that stage's stats. */
  async forEach<R>(task: Task<T, R>, options?: NoInfer<RunOptions<T, R>>): Promise<RunStats> {
    const spec = { kind: 'forEach', task, options: checkStage(task, options) };
    const { feed, execution } = this.#chain.open();
    const sink = new Sink(feed, execution, spec);
    await runToEnd(execution);
    return sink.scheduler.stats();
  }

  /** Runs the pipeline and gives all its items. */
  async toArray(): Promise<T[]> {
    const { feed, execution } = this.#chain.open('toArray()');
    const items = execution.results as T[];
    new Sink(feed, execution, {
      kind: 'toArray',
      task: (item) => items.push(item),
      options: {},
      hidden: true,
    });
    await runToEnd(execution);
    return items;
  }

  /** Runs the pipeline and folds its items, one at a time. `reducer` may be async. */
  async reduce<A>(reducer: (total: A, item: T) => A | PromiseLike<A>, ...rest: [initial: A]): Promise<A> {
    aFunction(reducer, 'reducer');
    if (!(0 in rest)) throw invalid('initial', 'given, as in reduce((sum, n) => sum + n, 0)', undefined);
    let [total] = rest;
    const keep = (next: A): void => {
      total = next;
    };
    const task = (item: T): unknown => {
      const next = reducer(total, item);
      return isThenable(next) ? Promise.resolve(next).then(keep) : keep(next);
    };
    const { feed, execution } = this.#chain.open('reduce()');
    new Sink(feed, execution, { kind: 'reduce', task, options: {}, hidden: true });
    await runToEnd(execution);
    return total;
  }

  /** Runs the pipeline from the first `next()`. Leaving the loop stops every stage and closes the source. */
  [Symbol.asyncIterator](): AsyncIterableIterator<T> {
    const { feed, execution } = this.#chain.open('a loop or a stream');
    return new StreamSink(feed, execution).stream;
  }

  /** Core calls this on a source that it gives up before opening. */
  protected return(): Promise<void> {
    return this.#chain.discard();
  }

  #add<R>(stage: Stage<T, R>): Pipeline<R> {
    return new PipelineBuilder(this.#chain.add(stage));
  }

  #link<R, V>(spec: LinkSpec<T, R>): Pipeline<V> {
    return this.#add((input, execution) => new Link<T, R, V>(input, execution, spec));
  }
}

function passOn(): void {}
