import { callSafely, Fifo, warn, warnOnce } from '@rivulet/core/internal';
import { causesAfter, runawayError } from './causes.js';
import { SignalError } from './errors.js';
import { type Matcher, matcherOf, type SignalPattern } from './glob.js';
import { Mailbox } from './mailbox.js';
import { type Entry, Store } from './store.js';
import type {
  BoardSignal,
  RaiseOptions,
  SignalBoardOptions,
  SignalChange,
  SignalQuery,
  SubscribeOptions,
} from './types.js';

/** A queue's ear on the board. Unlike a subscriber it is told at once, and of every signal. */
export type Watcher = (signal: BoardSignal, isUp: boolean) => void;

interface Subscriber<P> {
  wants(signal: BoardSignal<P>, change: SignalChange): boolean;
  mailbox: Mailbox<{ signal: BoardSignal<P>; change: SignalChange }>;
}

const DEFAULT_CAPACITY = 10_000;
const DEFAULT_MAX_DEPTH = 16;

/** Changes the store and tells watchers and subscribers. Its arguments have been checked. */
export class BoardState<P> {
  readonly #store = new Store<P>(() => this.#expire());
  readonly #subscribers = new Set<Subscriber<P>>();
  readonly #watchers = new Map<Watcher, Matcher>();
  readonly #untold = new Fifo<{ signal: BoardSignal; isUp: boolean }>();
  readonly #warned = new Set<string>();
  readonly #errors: Mailbox<{ error: unknown; signal: BoardSignal }> | undefined;
  readonly #options: SignalBoardOptions;
  #isTelling = false;
  #closing: Promise<void> | undefined;

  constructor(options: SignalBoardOptions) {
    this.#options = { ...options };
    const { onError } = options;
    const report = warnOnce("A signal board's onError");
    this.#errors =
      onError && new Mailbox(DEFAULT_CAPACITY, (event) => callSafely(report, onError, event, undefined));
  }

  raise(name: string, options: RaiseOptions<P>): BoardSignal<P> {
    const {
      capacity = DEFAULT_CAPACITY,
      maxDepth = DEFAULT_MAX_DEPTH,
      ttlMs: usualTtlMs = Infinity,
    } = this.#options;
    const { key, payload, cause, ttlMs = usualTtlMs } = options;
    const causes = causesAfter(cause, maxDepth);
    const signal = Object.freeze({ name, key, payload, raisedAt: Date.now(), causes });
    this.#expire();
    if (this.#closing) return signal;

    const isWatched = [...this.#watchers.values()].some((matches) => matches(name));
    this.#store.add(signal, ttlMs, isWatched);
    if (isWatched) this.#untold.push({ signal, isUp: true });
    const isFull = ttlMs > 0 && this.#store.size > capacity;
    const evicted = isFull ? this.#take([this.#store.leastNeeded()]) : [];
    this.#post(signal, 'raised');
    this.#announce(evicted, 'evicted');
    if (ttlMs === 0) this.#expire();
    return signal;
  }

  retract(pattern: SignalPattern, query: SignalQuery): number {
    const entries = this.#take(this.list(pattern, query));
    this.#announce(entries, 'retracted');
    return entries.length;
  }

  find(pattern: SignalPattern, query: SignalQuery): Generator<Entry<P>, void> {
    // The timer may be late.
    this.#expire();
    return this.#store.find(pattern, query);
  }

  list(pattern: SignalPattern, query: SignalQuery): Entry<P>[] {
    return [...this.find(pattern, query)].sort((first, second) => first.order - second.order);
  }

  /** Gives its undo. */
  subscribe(
    pattern: SignalPattern,
    handler: (signal: BoardSignal<P>, change: SignalChange) => unknown,
    { key, changes = ['raised'], capacity = DEFAULT_CAPACITY }: SubscribeOptions,
  ): () => void {
    const matches = matcherOf(pattern);
    const wanted = new Set(changes);
    const subscriber: Subscriber<P> = {
      wants: (signal, change) =>
        wanted.has(change) && (key === undefined || signal.key === key) && matches(signal.name),
      mailbox: new Mailbox(capacity, ({ signal, change }) =>
        callSafely((error) => this.#report(error, signal), handler, signal, change),
      ),
    };
    if (!this.#closing) this.#subscribers.add(subscriber);
    return () => {
      this.#subscribers.delete(subscriber);
      subscriber.mailbox.clear();
    };
  }

  /** Starts with the signals that are already up, and gives its undo. */
  watch(pattern: SignalPattern, watcher: Watcher): () => void {
    const entries = this.list(pattern, {});
    this.#watchers.set(watcher, matcherOf(pattern));
    for (const entry of entries) {
      this.#store.markWatched(entry);
      watcher(entry.signal, true);
    }
    return () => void this.#watchers.delete(watcher);
  }

  holdProcess(): () => void {
    return this.#store.holdProcess();
  }

  close(): Promise<void> {
    if (this.#closing) return this.#closing;
    for (const { mailbox } of this.#subscribers) mailbox.renewTurn();
    const deliveries = [...this.#subscribers].map(({ mailbox }) => mailbox.delivering);
    this.#subscribers.clear();
    this.#closing = Promise.all(deliveries).then(() => {});
    // Or a trigger could wait for ever for room in a queue that this board defers.
    this.retract('*', {});
    return this.#closing;
  }

  #expire(): void {
    for (let entry = this.#store.expired(); entry; entry = this.#store.expired()) {
      this.#announce(this.#take([entry]), 'expired');
    }
  }

  /** Runs none of the user's code, which may change the board again. */
  #take(entries: Entry<P>[]): Entry<P>[] {
    for (const entry of entries) {
      this.#store.remove(entry);
      if (entry.isWatched) this.#untold.push({ signal: entry.signal, isUp: false });
    }
    return entries;
  }

  #announce(ended: Entry<P>[], change: SignalChange): void {
    for (const { signal } of ended) this.#post(signal, change);
    // A cancelled task may change the board from its abort listener. Every watcher still hears one order.
    if (this.#isTelling) return;
    this.#isTelling = true;
    try {
      for (let news = this.#untold.shift(); news; news = this.#untold.shift()) {
        for (const [watcher, matches] of this.#watchers) {
          if (matches(news.signal.name)) watcher(news.signal, news.isUp);
        }
      }
    } finally {
      this.#isTelling = false;
    }
  }

  #post(signal: BoardSignal<P>, change: SignalChange): void {
    for (const { wants, mailbox } of this.#subscribers) {
      if (!wants(signal, change)) continue;
      const runaway = runawayError(signal, this.#options.maxDepth ?? DEFAULT_MAX_DEPTH);
      if (runaway) {
        this.#report(runaway, signal);
        return;
      }
      if (mailbox.post({ signal, change })) continue;
      const message =
        'A subscriber is too far behind, and missed a signal. Speed it up, or raise its capacity';
      this.#report(new SignalError('RIVULET_SIGNAL_BACKLOG', message), signal);
    }
  }

  #report(error: unknown, signal: BoardSignal): void {
    if (this.#errors?.post({ error, signal })) return;
    const kind = error instanceof SignalError ? error.code : 'handler';
    if (this.#warned.has(kind)) return;
    this.#warned.add(kind);
    warn(`Signal ${JSON.stringify(signal.name)} was not handled (the board warns of this once)`, {
      cause: error,
    });
  }
}
