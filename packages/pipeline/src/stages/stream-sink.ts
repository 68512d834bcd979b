import { NONE, ResultStream, StreamOutput } from '@rivulet/core/internal';
import type { Execution } from '../builder/execution.js';
import { Stopwatch } from '../watch/stopwatch.js';
import type { Feed } from './feed.js';
import { Link } from './link.js';
import { StageRun } from './stage-run.js';

/** The last run of a pipeline that is iterated. It takes an item only when the loop asks for one. */
export class StreamSink<T> extends StageRun<T, T> {
  readonly stream: AsyncIterableIterator<T>;
  /** Times the body of the loop. */
  readonly stopwatch: Stopwatch = new Stopwatch();
  /** All the calls of `next()`. */
  turns = 0;
  readonly #output: StreamOutput<T>;
  /** Reading a link runs none of the user's code, so the loop may do it at once, in its own async context. */
  readonly #readsLink: boolean;
  /** The calls of `next()` that were left to the run. */
  #asked = 0;

  constructor(input: Feed<T>, execution: Execution) {
    super(input, execution, { kind: 'iterate', task: (item) => item, options: {}, hidden: true });
    const output = new StreamOutput<T>(true, true, execution.signals()[0]);
    output.host = {
      wake: () => (this.#readsLink ? this.scheduler.pump() : this.scheduler.wake()),
      setAwaited: (awaited) => {
        for (const run of execution.runs) run.scheduler.setAwaited(awaited);
      },
    };
    this.#output = output;
    this.#readsLink = input instanceof Link;
    execution.outlastsFailure = this;
    execution.ending.then((ending) => output.end(ending));
    this.stream = new LoopStream(this, execution, output);
  }

  /** The next item, if it can be had without the run. Otherwise the caller must ask the run for it. */
  takeReady(): T | typeof NONE {
    const { scheduler } = this;
    const isIdle = this.#asked > 0 && this.#asked === scheduler.counts.completed;
    const item = this.#readsLink && isIdle && !scheduler.mustPause() ? this.input.read() : NONE;
    if (item === NONE) this.#asked++;
    return item;
  }

  override hasRoom(read: number, window: number): boolean {
    return this.#output.hasRoom(read, window);
  }

  protected accept(index: number, value: T): void {
    this.#output.put(index, value, false);
  }

  protected drop(): void {}

  protected finish(): void {}
}

class LoopStream<T> extends ResultStream<T> {
  readonly #sink: StreamSink<T>;

  constructor(sink: StreamSink<T>, execution: Execution, output: StreamOutput<T>) {
    super({ start: () => execution.start(), stop: (stop) => execution.stop(stop) }, output);
    this.#sink = sink;
  }

  override next(): Promise<IteratorResult<T, undefined>> {
    const { stopwatch } = this.#sink;
    this.#sink.turns++;
    if (!stopwatch.isArmed) return this.#step();
    stopwatch.endAwaiter();
    const step = this.#step();
    stopwatch.timeAwaiter(step);
    return step;
  }

  #step(): Promise<IteratorResult<T, undefined>> {
    const item = this.#sink.takeReady();
    return item === NONE ? super.next() : Promise.resolve({ value: item, done: false });
  }
}
