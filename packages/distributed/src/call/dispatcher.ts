import { ConcurrencyLimit, type TaskContext } from '@rivulet/core';
import { onAttemptAbort, Timer, waitAtMost } from '@rivulet/core/internal';
import { encode } from '../codec/encode.js';
import { ClusterClosedError } from '../errors.js';
import { type ResultBatch, type TaskKeys, taskKeys } from '../protocol.js';
import type { Link } from '../redis/link.js';
import { captureTrace } from '../trace-context.js';
import { WorkerCrashError } from './errors.js';
import { type Parcel, Session, type SessionHost } from './session.js';
import { CHUNK_MS, MAX_CHUNK_BYTES, Sizing } from './sizing.js';
import { WorkerWait } from './worker-wait.js';

/** How long an ending run waits for Redis to confirm that its keys are gone. */
const FAREWELL_MS = 1000;

interface Pending<R> {
  item: unknown;
  index: number;
  /** The number of the chunk that it last left in. */
  chunk: number | undefined;
  resolve(value: R): void;
  reject(error: unknown): void;
}

/** Stands in for the task of a core run: sends its items to the fleet in chunks, and answers each once. */
export class Dispatcher<R> implements SessionHost {
  /** The run's `concurrency`. */
  readonly window: ConcurrencyLimit = new ConcurrencyLimit(1);
  /** Ends the run in every error mode. It is set before the first item comes. */
  stopRun!: (reason: unknown) => void;
  readonly #link: Link;
  readonly #keys: TaskKeys;
  readonly #trace = captureTrace();
  readonly #sizing = new Sizing();
  readonly #workerWait: WorkerWait;
  readonly #pending = new Map<number, Pending<R>>();
  #unsent: Pending<R>[] = [];
  #chunks = 0;
  #session: Session | undefined;
  #flushing: NodeJS.Immediate | undefined;
  #hold: Timer | undefined;
  #untrack: (() => void) | undefined;
  #closing: Promise<void> | undefined;

  constructor(link: Link, taskName: string, maxWorkerWaitMs: number) {
    this.#link = link;
    this.#keys = taskKeys(link.key('task', taskName));
    this.#workerWait = new WorkerWait(taskName, link.name, maxWorkerWaitMs, (error) => this.onFailure(error));
  }

  readonly task = (item: unknown, context: TaskContext): Promise<R> =>
    new Promise((resolve, reject) => {
      onAttemptAbort(context, reject);
      if (this.#session === undefined) this.#open();
      const pending = { item, index: context.index, chunk: undefined, resolve, reject };
      this.#pending.set(pending.index, pending);
      this.#unsent.push(pending);
      this.#flushSoon();
    });

  onFleet(workers: number, slots: number): void {
    Object.assign(this.#sizing, { workers, slots });
    this.#workerWait.update(workers === 0 && this.#pending.size > 0);
    this.window.limit = this.#sizing.window();
    this.#flushSoon();
  }

  onResults({ indexes, values, failures, taskMs }: ResultBatch): void {
    for (let at = 0; at < indexes.length; at++) this.#take(indexes[at]!)?.resolve(values[at] as R);
    for (const { index, error, crashes } of failures) {
      this.#take(index)?.reject(crashes === undefined ? error : new WorkerCrashError(crashes));
    }
    this.#workerWait.update(false);
    this.#sizing.answered(indexes.length + failures.length, taskMs);
    this.window.limit = this.#sizing.window();
  }

  // Under a new id, since workers may already have written the old one off.
  onLoss(): void {
    void this.#session?.close();
    this.#sizing.workers = 0;
    this.#unsent = [...this.#pending.values()];
    this.#session = new Session(this.#link, this.#keys, this);
  }

  onFailure(error: unknown): void {
    this.stopRun(error);
    void this.close();
  }

  openChunks(): number[] {
    const numbers = new Set<number>();
    for (const { chunk } of this.#pending.values()) if (chunk !== undefined) numbers.add(chunk);
    return [...numbers];
  }

  close(): Promise<void> {
    this.#closing ??= this.#end();
    return this.#closing;
  }

  async #end(): Promise<void> {
    clearImmediate(this.#flushing);
    this.#endHold();
    this.#workerWait.update(false);
    this.#pending.clear();
    this.#unsent = [];
    const ended = this.#session?.close();
    if (ended && this.#link.isReachable) await waitAtMost(FAREWELL_MS, ended);
    this.#untrack?.();
  }

  #open(): void {
    try {
      this.#link.assertOpen();
    } catch (error) {
      this.stopRun(error);
      throw error;
    }
    const close = (): Promise<void> => {
      this.stopRun(new ClusterClosedError('The cluster was closed before the run ended'));
      return this.close();
    };
    this.#untrack = this.#link.track({ close }, 'run');
    this.#session = new Session(this.#link, this.#keys, this);
  }

  /** Gives nothing for an item that was answered already. */
  #take(index: number): Pending<R> | undefined {
    const pending = this.#pending.get(index);
    this.#pending.delete(index);
    return pending;
  }

  #flushSoon(): void {
    if (this.#closing) return;
    this.#flushing ??= setImmediate(() => {
      this.#flushing = undefined;
      this.#flush(true);
    });
  }

  #flush(mayHold: boolean): void {
    // With nobody to take them, items are better off here than in Redis.
    if (this.#sizing.workers === 0) return;
    const unsent = this.#unsent;
    const size = Math.max(1, this.#sizing.chunkSize(this.#pending.size));
    const rest = unsent.length % size;
    // A small chunk's results make room for another small chunk, so a busy run would only ever fragment.
    const held = mayHold && this.#sizing.isFed(this.#pending.size - rest) ? rest : 0;
    this.#unsent = unsent.splice(unsent.length - held);
    if (held === 0 || unsent.length > 0) this.#endHold();
    if (held > 0)
      this.#hold ??= new Timer(CHUNK_MS, () => {
        this.#endHold();
        this.#flush(false);
      });
    const parcels: Parcel[] = [];
    for (let from = 0; from < unsent.length; from += size)
      this.#pack(unsent.slice(from, from + size), parcels);
    if (parcels.length > 0) this.#session?.send(parcels);
  }

  #endHold(): void {
    this.#hold?.cancel();
    this.#hold = undefined;
  }

  /** Halves a group that is too heavy or cannot be encoded, so that a bad item fails alone. */
  #pack(group: Pending<R>[], parcels: Parcel[]): void {
    let items: string | undefined;
    try {
      // Alone, an item is encoded by itself, so that an error names a place in it rather than in the chunk.
      items =
        group.length === 1 ? `[${encode(group[0]!.item, 'item')}]` : encode(group.map(({ item }) => item));
    } catch (error) {
      if (group.length === 1) {
        this.#take(group[0]!.index)?.reject(error);
        return;
      }
    }
    if (items === undefined || (items.length > MAX_CHUNK_BYTES && group.length > 1)) {
      this.#pack(group.slice(0, group.length >> 1), parcels);
      this.#pack(group.slice(group.length >> 1), parcels);
      return;
    }
    const number = this.#chunks++;
    for (const pending of group) pending.chunk = number;
    this.#sizing.sent(group.length, items.length);
    parcels.push({ number, indexes: group.map(({ index }) => index), items, trace: this.#trace });
  }
}
