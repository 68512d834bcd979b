import { NONE, ResultStream, StreamOutput } from '@rivulet/core/internal';
import type { Execution } from '../builder/execution.js';
import { Stopwatch } from '../watch/stopwatch.js';
import type { Feed } from './feed.js';
import { Link } from './link.js';
import { StageRun } from './stage-run.js';

type Step<T> = IteratorResult<T, undefined>;

/**
 * The last run of a pipeline that is iterated. It takes an item only when the loop asks for one.
 *
 * Reading a link runs none of the user's code, so the loop reads one directly, in any async context. The run is
 * then left with the first item, the pauses and the ending.
 */
export class StreamSink<T> extends StageRun<T, T> {
  readonly stream: AsyncIterableIterator<T>;
  /** Times the body of the loop. */
  readonly stopwatch: Stopwatch = new Stopwatch();
  /** All the calls of `next()`. */
  turns = 0;
  readonly #output: StreamOutput<T>;
  readonly #link: Link<unknown, unknown, T> | undefined;
  readonly #hasSignal: boolean;
  /** The calls of `next()` that were left to the run. */
  #asked = 0;
  /** The `next()` that waits for the link. */
  #waiting: ((step: Step<T> | Promise<Step<T>>) => void) | undefined;

  constructor(input: Feed<T>, execution: Execution) {
    super(input, execution, { kind: 'iterate', task: (item) => item, options: {}, hidden: true });
    const [signal] = execution.signals();
    const output = new StreamOutput<T>(true, true, signal);
    output.host = {
      wake: () => (this.#link ? this.scheduler.pump() : this.scheduler.wake()),
      setAwaited: (awaited) => this.#setAwaited(awaited),
    };
    this.#output = output;
    this.#hasSignal = signal !== undefined;
    this.#link = input instanceof Link ? input : undefined;
    input.host = this;
    execution.outlastsFailure = this;
    execution.ending.then((ending) => output.end(ending));
    this.stream = new LoopStream(this, execution, output);
  }

  /** The loop is in its body, rather than waiting for an item. */
  get isInBody(): boolean {
    return this.#waiting === undefined && this.scheduler.waitingFor() === 'buffer';
  }

  step(): Promise<Step<T>> {
    // Calls that overlap must be answered in order, which the run does.
    if (this.#waiting) this.#answer(NONE);
    const { scheduler } = this;
    const link = this.#link;
    const isIdle = this.#asked > 0 && this.#asked === scheduler.counts.completed;
    if (!link || !isIdle || scheduler.mustPause()) return this.#ask();
    const item = link.read();
    if (isNone(item)) return link.over ? this.#ask() : new Promise(this.#wait);
    // A reader that knows the count may never ask again.
    if (link.ended) scheduler.pump();
    return Promise.resolve({ value: item, done: false });
  }

  pump(): void {
    if (this.#waiting) this.#answer(this.scheduler.stopping ? NONE : this.input.read());
    else this.scheduler.pump();
  }

  mustPause(): boolean {
    return this.scheduler.mustPause();
  }

  override hasRoom(read: number, window: number): boolean {
    return this.#output.hasRoom(read, window);
  }

  protected accept(index: number, value: T): void {
    this.#output.put(index, value, false);
  }

  protected drop(): void {}

  protected finish(): void {}

  readonly #wait = (resolve: (step: Step<T> | Promise<Step<T>>) => void): void => {
    this.#waiting = resolve;
    if (this.#hasSignal) this.#setAwaited(true);
  };

  /** Leaves one call of `next()` to the run. */
  #ask(): Promise<Step<T>> {
    this.#asked++;
    return this.#output.next();
  }

  #answer(item: T | typeof NONE): void {
    const resolve = this.#waiting!;
    this.#waiting = undefined;
    if (this.#hasSignal) this.#setAwaited(false);
    if (isNone(item)) {
      this.#asked++;
      this.#output.adopt(resolve);
      this.scheduler.pump();
    } else resolve({ value: item, done: false });
  }

  #setAwaited(awaited: boolean): void {
    for (const run of this.execution.runs) run.scheduler.setAwaited(awaited);
  }
}

// The type test is cheaper than comparing a value of unknown type.
function isNone(item: unknown): item is typeof NONE {
  return typeof item === 'symbol' && item === NONE;
}

class LoopStream<T> extends ResultStream<T> {
  readonly #sink: StreamSink<T>;

  constructor(sink: StreamSink<T>, execution: Execution, output: StreamOutput<T>) {
    super({ start: () => execution.start(), stop: (stop) => execution.stop(stop) }, output);
    this.#sink = sink;
  }

  override next(): Promise<Step<T>> {
    const sink = this.#sink;
    const { stopwatch } = sink;
    if (sink.turns++ === 0) this.begin();
    if (!stopwatch.isArmed) return sink.step();
    stopwatch.endAwaiter();
    const step = sink.step();
    stopwatch.timeAwaiter(step);
    return step;
  }
}
