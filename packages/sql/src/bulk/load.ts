import { batchParallelStream, markCallersFault, type Source, type TaskContext } from '@rivulet/core/internal';
import type { Database, Table, TableName, Write } from '../adapter.js';
import { BadRowError, BulkLoadError, type RowRange } from '../errors.js';
import { neverRetry, runDefaults } from '../statements/defaults.js';
import { Lease, withLease } from '../statements/lease.js';
import { groupRows, type Reject, type Row } from './groups.js';
import type { BulkResult, KeyedBulkOptions } from './options.js';
import { addRange, rangesAround } from './ranges.js';
import { openTable } from './table.js';
import { writeGroup } from './write-group.js';

interface Written<T> {
  count: number;
  ranges: RowRange[];
  bad: { row: T; error: BadRowError }[];
}

/** One bulk call, and its record of which rows are committed. */
export class Load<T extends object> {
  readonly #operation: Write['operation'];
  readonly #db: Database;
  readonly #name: TableName;
  readonly #options: Partial<KeyedBulkOptions<T>>;
  readonly #batchSize: number;
  readonly #starts = new WeakMap<T[], number>();
  readonly #unknown = new Set<RowRange[]>();
  #committed: RowRange[] = [];
  /** What an atomic load has written, and the connection that it holds. */
  readonly #pending: RowRange[] = [];
  #held: Lease | undefined;
  #bad: Written<T>['bad'] = [];
  #table: Promise<Table> | undefined;
  #sample: T[] | undefined;
  #next = { index: 0, start: 0 };
  #count = 0;

  constructor(
    operation: Write['operation'],
    db: Database,
    name: TableName,
    options: Partial<KeyedBulkOptions<T>>,
  ) {
    this.#operation = operation;
    this.#db = db;
    this.#name = name;
    this.#options = options;
    this.#batchSize = options.batchSize ?? db.batchSize;
  }

  async run(name: string, source: Source<T>): Promise<BulkResult> {
    const { atomic, isolation, columns, createTable, keyColumns, onBadRow, ...run } = this.#options;
    const batches = batchParallelStream<T, void>(source, (batch, context) => this.#attempt(batch, context), {
      ...run,
      ...runDefaults(this.#db, name, run),
      ...(atomic && { concurrency: 1, retry: 0 }),
      batchSize: this.#batchSize,
      bufferSize: 1,
    });
    let isHandling = false;
    try {
      for await (const _ of batches) {
        isHandling = true;
        await this.#handOver();
        isHandling = false;
      }
      await this.#commitHeld();
      return { rows: this.#count };
    } catch (error) {
      await this.#held?.abandon(error);
      // Batches that committed while the run stopped have bad rows too. The first error stands.
      if (!isHandling && !atomic) await this.#handOver().catch(() => {});
      throw this.#failure(error);
    }
  }

  async #attempt(batch: T[], { index, signal }: TaskContext): Promise<void> {
    const start = this.#startOf(batch, index);
    if (index === 0 && this.#options.createTable) this.#sample = batch;
    if (this.#options.atomic) return this.#writeHeld(batch, start, signal);
    await withLease(this.#db, signal, async (lease) => {
      const table = await this.#open(lease, batch);
      await lease.begin(this.#options.isolation);
      const written = await this.#write(lease, table, batch, start);
      await lease.commit((outcome) => {
        if (outcome === 'unknown') this.#unknown.add(written.ranges);
        else this.#unknown.delete(written.ranges);
        if (outcome === 'committed') this.#record(written, this.#committed);
      });
    });
  }

  async #writeHeld(batch: T[], start: number, signal: AbortSignal): Promise<void> {
    const isFirst = !this.#held;
    this.#held ??= await Lease.take(this.#db, signal);
    const lease = this.#held;
    await lease.watch(signal, async () => {
      // Before BEGIN, because CREATE TABLE commits on some servers.
      const table = await this.#open(lease, batch);
      if (isFirst) await lease.begin(this.#options.isolation);
      this.#record(await this.#write(lease, table, batch, start), this.#pending);
    });
  }

  async #commitHeld(): Promise<void> {
    const lease = this.#held;
    if (!lease) return;
    const { signal, timeoutMs = Infinity } = this.#options;
    const deadline = timeoutMs < 2 ** 31 ? [AbortSignal.timeout(Math.ceil(timeoutMs))] : [];
    await lease.watch(AbortSignal.any(signal ? [signal, ...deadline] : deadline), () =>
      lease.commit((outcome) => {
        if (outcome === 'unknown') this.#unknown.add(this.#pending);
        else this.#unknown.clear();
        if (outcome === 'committed') this.#committed = this.#pending;
      }),
    );
    lease.release();
  }

  #startOf(batch: T[], index: number): number {
    if (this.#options.batchTimeoutMs === undefined) return index * this.#batchSize;
    let start = this.#starts.get(batch);
    if (start !== undefined) return start;
    if (index !== this.#next.index) throw neverRetry(new Error('A gate let batches start out of order'));
    start = this.#next.start;
    this.#starts.set(batch, start);
    this.#next = { index: index + 1, start: start + batch.length };
    return start;
  }

  /** Uses a batch's own connection, so that a pool of one is enough. */
  #open({ connection }: Lease, batch: T[]): Promise<Table> {
    this.#table ??= openTable(connection, this.#name, this.#options, this.#sample ?? batch).catch((error) => {
      this.#table = undefined;
      throw error;
    });
    return this.#table;
  }

  async #write({ connection }: Lease, table: Table, batch: T[], start: number): Promise<Written<T>> {
    const bad: Written<T>['bad'] = [];
    const reject: Reject = (position, cause, column) => {
      const error = new BadRowError(cause, start + position, column);
      if (!this.#options.onBadRow) throw neverRetry(markCallersFault(error));
      bad.push({ row: batch[position]!, error });
    };
    let count = 0;
    for (const group of groupRows(this.#operation, table, this.#options, batch as Row[], reject)) {
      count += await writeGroup(this.#db, connection, group, reject);
    }
    const gaps = bad.sort((a, b) => a.error.row - b.error.row).map(({ error }) => error.row);
    return { count, bad, ranges: rangesAround({ start, end: start + batch.length }, gaps) };
  }

  #record({ count, ranges, bad }: Written<T>, into: RowRange[]): void {
    this.#count += count;
    for (const range of ranges) addRange(into, range);
    for (const each of bad) this.#bad.push(each);
  }

  /** Outside the batch's attempt, so that a retry reports no row twice and the handler may use the pool. */
  async #handOver(): Promise<void> {
    const bad = this.#bad;
    this.#bad = [];
    for (const each of bad) await this.#options.onBadRow?.(each);
  }

  #failure(error: unknown): BulkLoadError {
    const unknown: RowRange[] = [];
    for (const range of [...this.#unknown].flat()) addRange(unknown, range);
    const facts = { committed: [...this.#committed], unknown };
    if (!(error instanceof BadRowError)) return new BulkLoadError(error, facts);
    return new BulkLoadError(error.cause, { ...facts, row: error.row, column: error.column });
  }
}
