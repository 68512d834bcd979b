import { argumentError, Timer } from '@rivulet/core/internal';
import { IdLedger } from './by-id.js';
import { PositionLedger } from './by-position.js';
import { damagedError } from './error.js';
import { FileStore } from './file/file-store.js';
import { checkHeading, type Heading, headingOf } from './heading.js';
import type { Ledger } from './ledger.js';
import type { CheckpointOptions } from './options.js';
import type { CheckpointStore } from './store.js';
import type { Progress, Ticket } from './ticket.js';

const SAVE_AFTER_MS = 100;
/** Records are compacted once they have doubled and grown by this many characters. */
const COMPACT_AFTER = 4096;

function lengthOf(records: readonly string[]): number {
  return records.reduce((sum, record) => sum + record.length, 0);
}

function parse(record: string): unknown {
  try {
    return JSON.parse(record);
  } catch {
    return undefined;
  }
}

/** Names only the type, since a record holds ids. */
function storeError(wanted: string, given: unknown): Error {
  const type = given === null ? 'null' : typeof given;
  return argumentError(TypeError, `checkpoint.store.open() must give ${wanted}; received ${type}`);
}

function checkRecords(records: unknown): void {
  if (
    typeof records === 'object' &&
    records !== null &&
    (Symbol.iterator in records || Symbol.asyncIterator in records)
  )
    return;
  throw storeError('an iterable or async iterable of strings', records);
}

/** Moves what the ledger learns to the store, one write at a time. */
class SavedProgress<T> implements Progress<T> {
  sureSkips = 0;
  readonly #store: CheckpointStore;
  readonly #heading: Heading;
  readonly #ledger: Ledger<T>;
  readonly #onError: (error: unknown) => void;
  #timer: Timer | undefined;
  #writes: Promise<void> = Promise.resolve();
  #isWaitingToWrite = false;
  #failure: { error: unknown } | undefined;
  #closing: Promise<void> | undefined;
  #length = 0;
  #compactLength = 0;

  constructor(store: CheckpointStore, options: CheckpointOptions<T>, onError: (error: unknown) => void) {
    const { id, fingerprint } = options;
    this.#store = store;
    this.#heading = headingOf(id ? 'id' : 'position', fingerprint);
    this.#ledger = id ? new IdLedger(id, this.#saveSoon) : new PositionLedger(this.#saveSoon);
    this.#onError = onError;
  }

  async load(
    records: Iterable<string> | AsyncIterable<string>,
    subject: string,
    isStopped: () => boolean,
  ): Promise<void> {
    checkRecords(records);
    let isNew = true;
    for await (const record of records) {
      if (isStopped()) return;
      if (typeof record !== 'string') throw storeError('each record as the string that was stored', record);
      const value = parse(record);
      if (isNew) checkHeading(value, this.#heading, subject);
      else if (Array.isArray(value) && this.#ledger.load(value)) this.#length += record.length;
      else throw damagedError(subject);
      isNew = false;
    }
    this.sureSkips = this.#ledger.countSkips?.() ?? 0;
    if (isNew && !isStopped()) await this.#store.replace([JSON.stringify(this.#heading)]);
  }

  admit(item: T): Ticket | undefined {
    return this.#ledger.admit(item);
  }

  close(): Promise<void> {
    this.#closing ??= this.#close();
    return this.#closing;
  }

  async #close(): Promise<void> {
    this.#timer?.cancel();
    await this.#writes;
    await this.#save(true);
    try {
      await this.#store.close();
    } catch (error) {
      this.#failure ??= { error };
    }
    if (this.#failure) throw this.#failure.error;
  }

  readonly #saveSoon = (): void => {
    if (this.#isWaitingToWrite || this.#closing) return;
    this.#isWaitingToWrite = true;
    this.#timer = new Timer(SAVE_AFTER_MS, () => {
      this.#writes = this.#writes.then(() => this.#save(false));
    });
  };

  async #save(isLast: boolean): Promise<void> {
    if (this.#failure) return;
    this.#isWaitingToWrite = false;
    try {
      const records = this.#ledger.takeUnsaved();
      if (records.length === 0) return;
      await this.#store.append(records);
      this.#length += lengthOf(records);
      if (isLast || this.#length > 2 * this.#compactLength + COMPACT_AFTER) await this.#compact();
    } catch (error) {
      this.#failure = { error };
      if (!this.#closing) this.#onError(error);
    }
  }

  async #compact(): Promise<void> {
    const records = this.#ledger.compact?.();
    if (records === undefined) return;
    this.#compactLength = lengthOf(records);
    if (this.#compactLength >= this.#length) return;
    await this.#store.replace([JSON.stringify(this.#heading), ...records]);
    this.#length = this.#compactLength;
  }
}

/**
 * Locks and reads the checkpoint. `onError` hears of a failed save, with which `close` rejects too.
 * Once `isStopped`, the reading is cut short, and the result is good only for closing.
 */
export async function openProgress<T>(
  options: CheckpointOptions<T>,
  onError: (error: unknown) => void,
  isStopped: () => boolean,
): Promise<Progress<T>> {
  const given = options.store;
  const store = typeof given === 'string' ? new FileStore(given) : given;
  const progress = new SavedProgress(store, options, onError);
  const records = await store.open();
  try {
    await progress.load(records, store instanceof FileStore ? store.subject : 'The checkpoint', isStopped);
  } catch (error) {
    // The refusal matters more than a failure to unlock.
    await progress.close().catch(() => {});
    throw error;
  }
  return progress;
}
