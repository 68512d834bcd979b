import {
  type BatchOptions,
  offTheClock,
  type Scheduler,
  type Source,
  scheduleBatches,
  type TaskContext,
} from '@rivulet/core/internal';
import type { Database, TableName, Write } from '../adapter.js';
import { BadRowError, type RowRange } from '../errors.js';
import { runDefaults } from '../statements/defaults.js';
import { Lease, withLease } from '../statements/lease.js';
import type { Row } from './groups.js';
import { Ledger } from './ledger.js';
import { type Batch, Lineup } from './lineup.js';
import type { BulkResult, KeyedBulkOptions } from './options.js';
import { addRange } from './ranges.js';
import { RightOfWay } from './right-of-way.js';
import { SharedTable } from './shared-table.js';
import { Target } from './target.js';
import { type BatchWrite, type Written, writeTracing, writeWhole } from './write-batch.js';

/** One bulk call. */
export class Load {
  readonly #operation: Write['operation'];
  readonly #db: Database;
  readonly #options: Partial<KeyedBulkOptions<Row>>;
  readonly #shared: SharedTable;
  readonly #target: Target;
  readonly #lineup: Lineup;
  readonly #rightOfWay: RightOfWay;
  readonly #ledger = new Ledger();
  /** What an atomic load has written, and the connection that it holds. */
  readonly #pending: RowRange[] = [];
  #held: Lease | undefined;

  constructor(
    operation: Write['operation'],
    db: Database,
    table: TableName,
    options: Partial<KeyedBulkOptions<Row>>,
  ) {
    this.#operation = operation;
    this.#db = db;
    this.#options = options;
    this.#shared = SharedTable.join(db, table);
    this.#target = new Target(this.#shared, table, options, !options.atomic);
    // An atomic load must not wait for a batch that may be waiting for its connection or its locks.
    const claims = operation !== 'insert' && !options.atomic;
    this.#lineup = new Lineup(options, options.signal, claims ? this.#shared : undefined);
    this.#rightOfWay = new RightOfWay(db);
  }

  async run(name: string, source: Source<Row>): Promise<BulkResult> {
    try {
      const attempt = (rows: Row[], context: TaskContext): Promise<void> =>
        this.#attempt(rows, context, scheduler);
      const { scheduler, results } = scheduleBatches(source, attempt, this.#runOptions(name, source));
      return await this.#finish(results);
    } finally {
      this.#shared.leave();
    }
  }

  async #finish(batches: AsyncIterable<void>): Promise<BulkResult> {
    const { atomic, errorMode } = this.#options;
    const ledger = this.#ledger;
    let isHandling = false;
    try {
      for await (const _ of batches) {
        isHandling = true;
        await this.#handOver();
        isHandling = false;
      }
      await this.#commitHeld();
      return { rows: ledger.count, ...(errorMode === 'best-effort' && ledger.ranges()) };
    } catch (error) {
      await this.#held?.abandon(error);
      // Batches that committed while the run stopped have bad rows too. The first error stands.
      if (!isHandling && !atomic) await this.#handOver().catch(() => {});
      throw ledger.failure(error);
    }
  }

  #runOptions(name: string, source: Source<Row>): BatchOptions<Row, void> {
    const { atomic, isolation, columns, createTable, keyColumns, onBadRow, ...run } = this.#options;
    const { onStart, perKey, observers = [] } = run;
    const { batchSize, arrayBatchSize = batchSize } = this.#db;
    const lineup = this.#lineup;
    return {
      ...run,
      ...runDefaults(this.#db, name, run),
      ...(atomic && { concurrency: 1, retry: 0 }),
      batchSize: run.batchSize ?? (Array.isArray(source) ? arrayBatchSize : batchSize),
      bufferSize: run.bufferSize ?? (perKey ? undefined : 1),
      observers: [(each) => lineup.observe(each), ...observers],
      // Batches start out of order under `perKey`, but are asked for their keys in order.
      perKey: perKey && {
        ...perKey,
        key: (rows) => {
          lineup.place(rows);
          return perKey.key(rows);
        },
      },
      onStart: (event) => {
        if (event.index === 0 && createTable) this.#target.sample = event.item;
        const turn = lineup.awaitTurn(event.item, event.index);
        return turn ? turn.then(() => onStart?.(event)) : onStart?.(event);
      },
    };
  }

  #attempt(rows: Row[], context: TaskContext, scheduler: Scheduler<Row[], void>): Promise<void> {
    const { signal } = context;
    const batch = this.#lineup.place(rows);
    if (this.#options.atomic) return this.#writeHeld(batch, signal);
    return this.#rightOfWay.attempt(batch, signal, async (turn) => {
      if (turn) await offTheClock(scheduler, context, turn);
      return withLease(this.#db, signal, (lease) => this.#writeAndCommit(lease, batch));
    });
  }

  /** Most batches have no bad row, so only one that is refused pays for savepoints. */
  async #writeAndCommit(lease: Lease, batch: Batch): Promise<void> {
    for (let traces = false; ; traces = true) {
      let isWritten = false;
      try {
        const job = await this.#prepare(lease, batch);
        await lease.begin(this.#options.isolation);
        const written = await (traces ? writeTracing(job) : writeWhole(job));
        isWritten = true;
        return await this.#commit(lease, written);
      } catch (error) {
        this.#target.doubt();
        const isBadRow = error instanceof BadRowError || this.#db.classify(error).kind === 'bad-row';
        if (!isBadRow || (traces && !isWritten)) throw error;
        await lease.rollback();
        if (isWritten) return this.#traceDeferred(lease, batch, error);
      }
    }
  }

  async #traceDeferred(lease: Lease, batch: Batch, refusal: unknown): Promise<void> {
    const job = await this.#prepare(lease, batch);
    await lease.begin(this.#options.isolation);
    // Standard SQL. On a database that lacks it, no row can be blamed.
    await lease.connection.query('SET CONSTRAINTS ALL IMMEDIATE').catch((error: unknown) => {
      throw this.#db.classify(error).kind === 'other' ? refusal : error;
    });
    await this.#commit(lease, await writeTracing(job, true));
  }

  #commit(lease: Lease, written: Written): Promise<void> {
    return lease.commit((outcome) => {
      this.#ledger.note(written.ranges, outcome);
      if (outcome === 'committed') this.#ledger.tally(written);
    });
  }

  /** Before BEGIN, because CREATE TABLE commits on some servers. */
  async #prepare({ connection }: Lease, batch: Batch): Promise<BatchWrite> {
    return {
      db: this.#db,
      operation: this.#operation,
      layout: this.#options,
      skipsBadRows: this.#options.onBadRow !== undefined,
      connection,
      table: await this.#target.open(connection, batch.rows),
      batch,
    };
  }

  async #writeHeld(batch: Batch, signal: AbortSignal): Promise<void> {
    const isFirst = !this.#held;
    this.#held ??= await Lease.take(this.#db, signal);
    const lease = this.#held;
    await lease.watch(signal, async () => {
      const job = await this.#prepare(lease, batch);
      if (isFirst) await lease.begin(this.#options.isolation);
      const written = await writeTracing(job);
      this.#ledger.tally(written);
      for (const range of written.ranges) addRange(this.#pending, range);
    });
  }

  async #commitHeld(): Promise<void> {
    const lease = this.#held;
    if (!lease) return;
    const { signal, timeoutMs = Infinity } = this.#options;
    const deadline = timeoutMs < 2 ** 31 ? [AbortSignal.timeout(Math.ceil(timeoutMs))] : [];
    await lease.watch(AbortSignal.any(signal ? [signal, ...deadline] : deadline), () =>
      lease.commit((outcome) => this.#ledger.note(this.#pending, outcome)),
    );
    lease.release();
  }

  /** Outside the batch's attempt, so that a retry reports no row twice and the handler may use the pool. */
  async #handOver(): Promise<void> {
    for (const each of this.#ledger.takeBadRows()) await this.#options.onBadRow?.(each);
  }
}
