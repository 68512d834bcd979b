import {
  type Output,
  openIntake,
  planRun,
  type Reader,
  type ReaderHost,
  type RunEnding,
  Scheduler,
} from '@rivulet/core/internal';
import { Channel } from './channel.js';

export interface RelayPlan {
  readonly name: string;
  readonly channels: number;
  /** The most items that a channel holds. */
  readonly bufferSize: number;
  readonly signal?: AbortSignal | undefined;
  readonly stopGraceMs?: number | undefined;
}

/**
 * Copies a reader's items to channels, reading only while one of them waits and none is full.
 * It is a hidden run of core, which paces the reading and closes the source.
 */
export class Relay<T> implements Output<void> {
  readonly channels: readonly Channel<T>[];
  /** Settles once the source is closed. */
  readonly ended: Promise<RunEnding>;
  readonly #run: Scheduler<T, void>;
  readonly #bufferSize: number;
  #relayed = 0;
  #start!: () => void;
  #onEnd!: (ending: RunEnding) => void;

  constructor(open: (host: ReaderHost) => Reader<T>, relayPlan: RelayPlan) {
    const { name, channels, bufferSize, signal, stopGraceMs } = relayPlan;
    const plan = planRun<T, void>({ name, hidden: true }, { concurrency: 1, signal, stopGraceMs });
    this.#bufferSize = bufferSize;
    this.#run = new Scheduler(plan, this.#copy, (host) => openIntake(open(host), plan, host), this);
    const host = { asked: () => this.#ask(), left: () => this.detach() };
    this.channels = Array.from({ length: channels }, () => new Channel<T>(host));
    this.ended = new Promise((resolve) => {
      this.#onEnd = resolve;
    });
    // Chained here, so that the source is read in the caller's async context, not in a reader's.
    new Promise<void>((resolve) => {
      this.#start = resolve;
    }).then(() => this.#run.start());
  }

  close(): Promise<RunEnding> {
    this.#run.stop({ status: 'closed' });
    return this.ended;
  }

  hasRoom(read: number): boolean {
    if (read > this.#relayed) return false;
    let isWanted = false;
    let isFull = false;
    for (const channel of this.channels) {
      if (channel.isAwaited) isWanted = true;
      else if (channel.isOpen && channel.size >= this.#bufferSize) isFull = true;
    }
    this.#run.setAwaited(isWanted);
    return isWanted && !isFull;
  }

  put(): void {
    this.#relayed++;
  }

  skip(): void {}

  undelivered(): never[] {
    return [];
  }

  end(ending: RunEnding): void {
    const hasFailed = ending.status === 'failed' || ending.status === 'aborted';
    for (const channel of this.channels) channel.end(hasFailed ? { error: ending.error } : undefined);
    this.#onEnd(ending);
  }

  /** The run's task. It returns nothing, since core would await an item that is a promise. */
  readonly #copy = (item: T): void => {
    for (const channel of this.channels) channel.put(item);
  };

  #ask(): void {
    this.#start();
    this.#run.wake();
  }

  /** A channel has closed, which makes room or, if it was the last, closes the source. */
  async detach(): Promise<void> {
    if (this.channels.some((channel) => channel.isOpen)) this.#run.wake();
    else await this.close();
  }
}
