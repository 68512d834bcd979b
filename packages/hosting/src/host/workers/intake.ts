import type { Source } from '@rivulet/core';
import {
  CLOSES_PROMPTLY,
  fieldOf,
  hasMethod,
  NONE,
  onAbort,
  openReader,
  type Reader,
  Timer,
  warn,
} from '@rivulet/core/internal';

/** A poll that is under way may already have taken an item from its broker. An idle source never answers. */
const LAST_READ_MS = 1000;

/** Reads a source until told to stop, and then ends as if the source had, so that work in hand can finish. */
export class Intake<T> implements AsyncIterableIterator<T> {
  readonly #source: Source<T>;
  readonly #reader: Reader<T>;
  readonly #stopping: AbortSignal;
  readonly #unwatch: () => void;
  #failure: { error: unknown } | undefined;
  #wake: (() => void) | undefined;
  #lastRead: Timer | undefined;
  #closed: Promise<unknown> | undefined;

  constructor(source: Source<T>, stopping: AbortSignal) {
    this.#source = source;
    this.#stopping = stopping;
    this.#reader = openReader(source, {
      pump: () => this.#wake?.(),
      failSource: (error) => this.#fail(error),
      mustPause: () => false,
    });
    this.#unwatch = onAbort(stopping, () => this.#stop());
    if (stopping.aborted) this.#stop();
    Object.assign(this, { [CLOSES_PROMPTLY]: true });
  }

  [Symbol.asyncIterator](): this {
    return this;
  }

  async next(): Promise<IteratorResult<T>> {
    let isOpen = !this.#stopping.aborted || isPushSource(this.#source);
    while (isOpen && !this.#closed) {
      const item = this.#reader.read();
      if (item !== NONE) return { done: false, value: item };
      isOpen = !this.#reader.ended;
      if (!isOpen) break;
      await new Promise<void>((resolve) => {
        this.#wake = resolve;
      });
      this.#wake = undefined;
    }
    const end = await this.return();
    if (this.#failure) throw this.#failure.error;
    return end;
  }

  async return(): Promise<IteratorResult<T>> {
    this.#unwatch();
    this.#lastRead?.cancel();
    this.#closed ??= Promise.resolve()
      .then(() => this.#reader.close())
      .catch((cause: unknown) => warn("Closing a worker's source threw", { cause }));
    this.#wake?.();
    await this.#closed;
    return { done: true, value: undefined };
  }

  #stop(): void {
    const source = this.#source;
    if (isPushSource(source)) source.close();
    else if (this.#wake) this.#lastRead = new Timer(isStream(source) ? 0 : LAST_READ_MS, () => this.return());
  }

  #fail(error: unknown): void {
    if (!obeyed(this.#stopping, error)) this.#failure = { error };
    this.#wake?.();
  }
}

/** Whether an error only says that a wait ended because of this signal. */
export function obeyed({ aborted, reason }: AbortSignal, error: unknown): boolean {
  return aborted && (error === reason || fieldOf(error, 'name') === 'AbortError');
}

/** What a `pushSource` holds has been accepted, so it is closed to new items and read to its end. */
export function isPushSource(source: unknown): source is { close(): void; size: number } {
  return hasMethod(source, 'push') && hasMethod(source, 'enqueue') && hasMethod(source, 'close');
}

function isStream(source: unknown): boolean {
  return hasMethod(source, 'pipe') || hasMethod(source, 'getReader');
}
