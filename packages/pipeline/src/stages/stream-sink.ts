import { ResultStream, StreamOutput } from '@rivulet/core/internal';
import type { Execution } from '../builder/execution.js';
import type { Feed } from './feed.js';
import { StageRun } from './stage-run.js';

/** The last run of a pipeline that is iterated. It takes an item only when the loop asks for one. */
export class StreamSink<T> extends StageRun<T, T> {
  readonly stream: AsyncIterableIterator<T>;
  readonly #output: StreamOutput<T>;

  constructor(input: Feed<T>, execution: Execution) {
    super(input, execution, { kind: 'iterate', task: (item) => item, options: {}, hidden: true });
    const output = new StreamOutput<T>(true, true, execution.signals()[0]);
    output.host = {
      wake: () => this.scheduler.wake(),
      setAwaited: (awaited) => {
        for (const run of execution.runs) run.scheduler.setAwaited(awaited);
      },
    };
    this.#output = output;
    execution.outlastsFailure = this;
    execution.ending.then((ending) => output.end(ending));
    this.stream = new ResultStream(
      { start: () => execution.start(), stop: (stop) => execution.stop(stop) },
      output,
    );
  }

  hasRoom(read: number, window: number): boolean {
    return this.#output.hasRoom(read, window);
  }

  protected accept(index: number, value: T): void {
    this.#output.put(index, value, false);
  }

  protected drop(): void {}

  protected finish(): void {}
}
