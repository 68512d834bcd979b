import { randomUUID } from 'node:crypto';
import { waitAtMost } from '@rivulet/core/internal';
import { type ConnectionOptions, type Job, Worker } from 'bullmq';
import type { TaskKeys } from '../protocol.js';
import type { Link } from '../redis/link.js';

/** How long closing waits for BullMQ's last commands. A job that they miss comes back as a stalled one. */
const PARTING_MS = 2000;

/** It overrides protected methods, which a minor release may change. Hence the `~` on bullmq's version. */
class Fetcher extends Worker {
  /** Shows when a fetch is past its blocking part, and so may already own a job. */
  taking: Promise<unknown> | undefined;

  protected override moveToActive(token: string, name?: string): Promise<Job> {
    const taking = super.moveToActive(token, name);
    this.taking = taking.catch(() => {});
    return taking;
  }

  // After a failed check for stalled jobs BullMQ sleeps 5 s, which closing cannot end. Its interval is pause enough.
  protected override checkConnectionError<T>(check: () => Promise<T>): Promise<T | undefined> {
    return super.checkConnectionError(check, 0);
  }
}

/** BullMQ's worker, driven by hand: its own loop takes a fixed number of jobs, and ours must count items. */
export class Jobs {
  readonly #link: Link;
  readonly #open: () => Fetcher;
  readonly #hangUp: () => void;
  readonly #leaseMs: number;
  readonly #moves = new Set<Promise<unknown>>();
  #worker: Fetcher;
  #isStarted = false;
  #isClosed = false;

  constructor(link: Link, keys: TaskKeys, leaseMs: number) {
    const { client, close } = link.openForBullMq();
    this.#link = link;
    this.#hangUp = close;
    this.#leaseMs = leaseMs;
    this.#open = () =>
      new Fetcher(keys.queueName, null, {
        connection: client as ConnectionOptions,
        prefix: keys.queuePrefix,
        autorun: false,
        // For jobs whose own options have expired.
        removeOnComplete: { count: 0 },
        lockDuration: leaseMs,
        // A job is recovered by the first check after its lock expires, and a check may be skipped.
        stalledInterval: Math.floor(leaseMs / 3),
        // BullMQ would fail the whole chunk, where only one item is to blame.
        maxStalledCount: Number.MAX_SAFE_INTEGER,
        // In seconds. It bounds the delay when a worker dies with the signal that a job has come.
        drainDelay: 1,
        // The heartbeat reports an outage, once.
      }).on('error', () => {});
    this.#worker = this.#open();
  }

  /** Gives nothing if no job comes for a while. */
  async take(): Promise<Job | undefined> {
    if (!this.#isStarted) await this.#start();
    return this.#worker.getNextJob(randomUUID());
  }

  async renew(jobs: Job[]): Promise<void> {
    if (jobs.length === 0) return;
    const ids = jobs.map((job) => job.id!);
    const tokens = jobs.map((job) => job.token!);
    await this.#worker.extendJobLocks(ids, tokens, this.#leaseMs);
  }

  complete(job: Job): void {
    this.#follow(job.moveToCompleted(undefined, job.token!, false));
  }

  /** To the front of the line. It does not count as a stall. */
  handBack(job: Job): void {
    this.#follow(job.moveToWait(job.token));
  }

  postpone(job: Job): void {
    this.#follow(job.moveToDelayed(Date.now() + Math.floor(this.#leaseMs / 3), job.token));
  }

  async close(): Promise<void> {
    this.#isClosed = true;
    if (this.#link.isReachable) await waitAtMost(PARTING_MS, this.#settle());
    // Forced, since BullMQ's gentle close waits for Redis without end.
    await waitAtMost(
      PARTING_MS,
      this.#worker.close(true).catch(() => {}),
    );
    this.#hangUp();
  }

  // BullMQ remembers for good that its first connection failed, so only a new worker can try again.
  async #start(): Promise<void> {
    try {
      await this.#worker.waitUntilReady();
    } catch (error) {
      await this.#worker.close(true);
      if (!this.#isClosed) this.#worker = this.#open();
      throw error;
    }
    await this.#worker.startStalledCheckTimer();
    this.#isStarted = true;
  }

  async #settle(): Promise<void> {
    let taking: Promise<unknown> | undefined;
    do {
      taking = this.#worker.taking;
      await taking;
      // Lets the taker hand back what it was given.
      await new Promise(setImmediate);
      await Promise.all(this.#moves);
    } while (taking !== this.#worker.taking);
  }

  // A move fails when the lock is lost. The job is then another worker's, and the caller drops the duplicates.
  #follow(move: Promise<unknown>): void {
    const forget = (): void => void this.#moves.delete(settled);
    const settled: Promise<void> = move.then(forget, forget);
    this.#moves.add(settled);
  }
}
