import type { SignalPattern } from './glob.js';

export type SignalKey = string | number;
export type SignalChange = 'raised' | 'retracted' | 'expired' | 'evicted';

/** One raising of a name. */
export interface BoardSignal<P = unknown> {
  readonly name: string;
  readonly key: SignalKey | undefined;
  readonly payload: P | undefined;
  /** Milliseconds since 1970. */
  readonly raisedAt: number;
  /** The signals that led to this one, earliest first. */
  readonly causes: readonly { readonly name: string; readonly key: SignalKey | undefined }[];
}

export interface SignalBoardOptions {
  /** The most signals kept. One more evicts the oldest of the most numerous name. Default 10,000. */
  capacity?: number | undefined;
  /** How long a signal stays up, unless it is raised with its own. Default `Infinity`. */
  ttlMs?: number | undefined;
  /** The longest chain of signals, each caused by the last, that subscribers hear. Default 16. */
  maxDepth?: number | undefined;
  /** A handler or trigger failed, or a signal was not delivered. Default: a process warning. */
  onError?: ((event: { error: unknown; signal: BoardSignal }) => unknown) | undefined;
}

export interface RaiseOptions<P = unknown> {
  payload?: P | undefined;
  /** What the signal is about. `cancelOn` and `deferOn` then touch only the jobs with this `perKey` key. */
  key?: SignalKey | undefined;
  /** How long it stays up. With 0 it is only announced. Default: the board's. */
  ttlMs?: number | undefined;
  /** The signal that led to this one. A context's `raise` fills it in. */
  cause?: BoardSignal | undefined;
}

export interface SignalQuery {
  /** Only signals with this key. */
  key?: SignalKey | undefined;
  /** Only signals raised no longer ago than this. */
  withinMs?: number | undefined;
}

/** What a handler, or a task of a queue that has a board, can do on that board. */
export interface SignalContext<P = unknown> {
  /** Raises a signal, caused by the one that started this work. */
  raise(name: string, options?: RaiseOptions<P>): BoardSignal<P>;
  retract(pattern: SignalPattern, query?: SignalQuery): number;
}

export type SignalHandler<P = unknown> = (
  signal: BoardSignal<P>,
  context: SignalContext<P> & { readonly change: SignalChange },
) => unknown;

export interface SubscribeOptions {
  /** Only signals with this key. */
  key?: SignalKey | undefined;
  /** What to hear of. Default `['raised']`. */
  changes?: readonly SignalChange[] | undefined;
  /** The most signals that wait for this subscriber. Later ones go to the board's `onError`. Default 10,000. */
  capacity?: number | undefined;
}

export interface TriggerOptions extends SubscribeOptions {
  /** The lane of the jobs. */
  lane?: string | undefined;
}

export interface Subscription extends AsyncDisposable {
  /** Ends the calls at once, also for signals that are waiting. */
  close(): void;
}

export interface SignalBoard<P = unknown> extends AsyncDisposable {
  /** Puts up a signal and returns at once. Each call adds one, so that they can be counted. */
  raise(name: string, options?: RaiseOptions<P>): BoardSignal<P>;
  /** Takes down the signals that match, and says how many there were. */
  retract(pattern: SignalPattern, query?: SignalQuery): number;
  has(pattern: SignalPattern, query?: SignalQuery): boolean;
  count(pattern?: SignalPattern, query?: SignalQuery): number;
  /** The signals that are up and match, oldest first. */
  list(pattern?: SignalPattern, query?: SignalQuery): BoardSignal<P>[];
  /** Calls `handler` for each later signal that matches: in order, one at a time, and never inside `raise`. */
  subscribe(pattern: SignalPattern, handler: SignalHandler<P>, options?: SubscribeOptions): Subscription;
  /** Enqueues `toItem(signal)` for each later signal that matches. */
  trigger<T>(
    pattern: SignalPattern,
    queue: { enqueue(item: T): PromiseLike<unknown> },
    toItem: (signal: BoardSignal<P>) => NoInfer<T> | PromiseLike<NoInfer<T>>,
    options?: TriggerOptions,
  ): Subscription;
  /** Takes down every signal, ignores later ones, and waits for subscribers to handle those already raised. */
  close(): Promise<void>;
}

/** The options of a queue that concern signals. */
export interface ReactionOptions {
  /** The board that the queue reacts to. Its tasks then find `raise` and `retract` on their context. */
  board?: SignalBoard<unknown> | undefined;
  /** Such a signal cancels waiting and running jobs, and new ones are refused while it is up. */
  cancelOn?: SignalPattern | undefined;
  /** No job starts while such a signal is up. Those that have started go on. */
  deferOn?: SignalPattern | undefined;
}
