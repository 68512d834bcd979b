import type { Task } from '@rivulet/core';
import { fieldOf, onAbort, StoppedError, sleep, warn } from '@rivulet/core/internal';
import type { Job } from 'bullmq';
import { type Chunk, PROTOCOL_VERSION, taskKeys } from '../protocol.js';
import type { Link } from '../redis/link.js';
import { Board } from './board.js';
import { ChunkRun, type Settle, type Workshop } from './chunk-run.js';
import { Engine } from './engine.js';
import { Heartbeat } from './heartbeat.js';
import { Jobs } from './jobs.js';
import { Load } from './load.js';
import { DEFAULT_LEASE_MS } from './options.js';
import { runTrial, SUSPECT_STALLS } from './trial.js';
import type { ClusterWorkOptions } from './types.js';

/** Often enough that callers follow an adaptive limit, and soon see the worker again after Redis restarts. */
const ADVERTISE_MS = 1000;
const AFTER_FAILURE_MS = 250;
/** The first failures to take a job may only mean that Redis is starting. */
const QUIET_FAILURES = 8;

/** One worker: it takes chunks while it has room, runs their items, and keeps its leases. */
export class Station<T, R> implements Workshop {
  readonly board: Board;
  readonly #link: Link;
  readonly #name: string;
  readonly #engine: Engine<T, R>;
  readonly #jobs: Jobs;
  readonly #load = new Load();
  /** Each chunk in hand, and the promise of its end, which never rejects. */
  readonly #held = new Map<ChunkRun, Promise<void>>();
  readonly #closing = new AbortController();
  readonly #over = new AbortController();
  readonly #undos: (() => void)[] = [];
  #closed: Promise<void> | undefined;
  #aborted: Promise<unknown> | undefined;
  #wake: (() => void) | undefined;
  #isInTrouble = false;
  #warnedOfFormat = false;

  constructor(link: Link, name: string, task: Task<T, R>, options: ClusterWorkOptions<T, R>) {
    const { leaseMs = DEFAULT_LEASE_MS, signal, ...runOptions } = options;
    const keys = taskKeys(link.key('task', name));
    this.#link = link;
    this.#name = name;
    this.#engine = new Engine(task, { ...runOptions, name: options.name ?? name }, (cause) => {
      if (!this.#aborted) warn(`The worker for "${name}" was stopped by a hook`, { cause });
      void this.abort(cause);
    });
    this.board = new Board(link, keys);
    this.#jobs = new Jobs(link, keys, leaseMs);
    const report = (error: unknown): void => this.report(error);
    const beats = [
      new Heartbeat(
        leaseMs / 4,
        () => this.#jobs.renew([...this.#held.keys()].map(({ job }) => job)),
        report,
      ),
      new Heartbeat(Math.min(leaseMs / 4, ADVERTISE_MS), () => this.#checkIn(leaseMs), report),
    ];
    this.#undos.push(
      ...beats.map((beat) => () => beat.stop()),
      link.subscribe(keys.cancelChannel, (run) => run && this.#drop([...this.#held.keys()], run)),
      link.track(this, 'worker'),
    );
    if (signal?.aborted) void this.abort(signal.reason);
    else if (signal) this.#undos.push(onAbort(signal, () => void this.abort(signal.reason)));
    void this.#takeChunks();
  }

  get closing(): AbortSignal {
    return this.#closing.signal;
  }

  taskMs(): number {
    return this.#load.taskMs;
  }

  submit(items: unknown[], indexes: number[], signal: AbortSignal, settle: Settle): void {
    const engine = this.#engine;
    const load = this.#load;
    const options = { signal };
    const end: Settle = (index, ok, outcome) => {
      const { slots } = engine;
      load.end(slots);
      settle(index, ok, outcome);
      if (this.#wake && load.wantsMore(slots)) this.#wake();
    };
    load.add(items.length, engine.slots);
    for (let position = 0; position < items.length; position++) {
      if (signal.aborted) end(indexes[position]!, false, signal.reason);
      else engine.run(items[position] as T, indexes[position]!, options, end);
    }
  }

  /** Warns once for each spell of trouble. The worker itself never gives up. */
  report(error: unknown): void {
    if (this.#isInTrouble || this.closing.aborted) return;
    this.#isInTrouble = true;
    const isOurs = String(fieldOf(error, 'code')).startsWith('RIVULET_');
    warn(`The worker for "${this.#name}" cannot use Redis, and will keep trying`, {
      cause: isOurs ? error : this.#link.scrub(error),
    });
  }

  close(): Promise<void> {
    this.#closed ??= this.#drain();
    return this.#closed;
  }

  abort(reason: unknown = new StoppedError(`The worker for "${this.#name}" was aborted`)): Promise<void> {
    const closed = this.close();
    for (const run of this.#held.keys()) run.abort(reason);
    this.#aborted ??= this.#engine.abort(reason);
    return closed;
  }

  async #drain(): Promise<void> {
    this.#closing.abort();
    this.#wake?.();
    await Promise.all(this.#held.values());
    await this.#engine.close();
    this.#over.abort();
    for (const undo of this.#undos) undo();
    // Not sooner: a caller that saw no worker might give up on the items still running here.
    await Promise.all([this.board.withdraw().catch(() => {}), this.#jobs.close()]);
  }

  async #takeChunks(): Promise<void> {
    let failures = 0;
    while (!this.closing.aborted) {
      try {
        if (!this.#load.wantsMore(this.#engine.slots)) await this.#room();
        else {
          const job = await this.#jobs.take();
          failures = 0;
          if (job) await this.#accept(job);
        }
      } catch (error) {
        if (this.#link.isReachable && failures++ === QUIET_FAILURES) this.report(error);
        await sleep(AFTER_FAILURE_MS, this.closing).catch(() => {});
      }
    }
  }

  #room(): Promise<void> {
    return new Promise((resolve) => {
      this.#wake = () => {
        this.#wake = undefined;
        resolve();
      };
    });
  }

  /** Resolves when the next chunk may be taken. */
  async #accept(job: Job): Promise<void> {
    if (this.closing.aborted) return this.#jobs.handBack(job);
    // A dead caller's job has expired, and only its id was left in line.
    if (!job.name) return this.#jobs.complete(job);
    if (!isChunk(job.data)) return this.#leaveToOthers(job);
    const held = [...this.#held.keys()];
    // After an outage a worker may be given a job that it is still doing. Ids alone repeat if Redis loses its data.
    const same = job.stalledCounter > 0 && held.find((run) => isSameJob(run.job, job) && !run.signal.aborted);
    if (same) {
      same.job = job;
      return;
    }
    const run = new ChunkRun(job, this);
    const isKnown = held.some(({ chunk, signal }) => chunk.run === run.chunk.run && !signal.aborted);
    const others = job.stalledCounter >= SUSPECT_STALLS ? Promise.all(this.#held.values()) : undefined;
    // It waits a tick at least, so that the chunk is held before any task can close the worker.
    const checked = isKnown ? Promise.resolve() : this.#dropIfOver([run], run.chunk.run, run.signal);
    const ended = this.#see(run, checked, others);
    this.#held.set(run, ended);
    await (others ? ended : checked.catch(() => {}));
  }

  async #see(run: ChunkRun, checked: Promise<void>, others: Promise<unknown> | undefined): Promise<void> {
    let isDone = false;
    try {
      await checked;
      run.signal.throwIfAborted();
      await (others ? runTrial(run, others) : run.perform(run.readItems(), run.chunk.indexes));
      isDone = !run.signal.aborted;
      await run.outbox.flush();
    } catch (error) {
      isDone = false;
      if (!run.signal.aborted) this.report(error);
    }
    this.#held.delete(run);
    if (isDone || run.isUnwanted) this.#jobs.complete(run.job);
    else this.#jobs.handBack(run.job);
  }

  #leaveToOthers(job: Job): void {
    if (!this.#warnedOfFormat)
      warn(`A job for "${this.#name}" is not in format ${PROTOCOL_VERSION}. It is left for a newer worker`);
    this.#warnedOfFormat = true;
    this.#jobs.postpone(job);
  }

  /** Also finds the runs whose caller died, or whose cancellation was not heard. */
  async #checkIn(leaseMs: number): Promise<void> {
    const { signal } = this.#over;
    await this.board.advertise(this.#engine.slots, leaseMs, { signal });
    this.#isInTrouble = false;
    // A shared or adaptive limit may have risen with no item ending.
    this.#wake?.();
    const held = [...this.#held.keys()];
    const ids = new Set(held.map(({ chunk }) => chunk.run));
    await Promise.all([...ids].map((id) => this.#dropIfOver(held, id, signal)));
  }

  // Only chunks held before the question are dropped: a caller may since have set its key again, and sent more.
  async #dropIfOver(runs: ChunkRun[], id: string, signal: AbortSignal): Promise<void> {
    if (!(await this.board.isWanted(id, { signal }))) this.#drop(runs, id);
  }

  #drop(runs: ChunkRun[], id: string): void {
    for (const run of runs) if (run.chunk.run === id) run.drop();
  }
}

function isChunk(data: unknown): data is Chunk {
  return (
    fieldOf(data, 'v') === PROTOCOL_VERSION &&
    typeof fieldOf(data, 'run') === 'string' &&
    Array.isArray(fieldOf(data, 'indexes'))
  );
}

function isSameJob(one: Job, other: Job): boolean {
  return one.id === other.id && one.timestamp === other.timestamp && one.data.run === other.data.run;
}
