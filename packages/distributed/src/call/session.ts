import { randomUUID } from 'node:crypto';
import { sleep } from '@rivulet/core/internal';
import { Queue } from 'bullmq';
import { decode } from '../codec/decode.js';
import {
  CHUNK_JOB,
  CHUNK_JOB_OPTIONS,
  type Chunk,
  PROTOCOL_VERSION,
  READ_FLEET,
  type ResultBatch,
  type TaskKeys,
} from '../protocol.js';
import { type Client, type Link, Script } from '../redis/link.js';

const HEARTBEAT_MS = 1000;
/** How long a run's keys outlive its caller. */
const RUN_EXPIRY_MS = 60_000;
/** Longer, so that workers have let go of a dead run's chunks by the time that these expire. */
const CHUNK_EXPIRY_MS = 2 * RUN_EXPIRY_MS;
const BEATS_PER_CHUNK_RENEWAL = 15;
const KEYS_PER_RENEWAL = 1000;
const ENTRIES_PER_READ = 64;

// The run's key counts the caller's writes. A Redis that came back from an old snapshot, or a replica that
// lagged, still has the key, but with a count below the one that it acknowledged.
// KEYS: run, results, chunks… ARGV: the count acknowledged, the new count. Gives 0 if anything was lost.
const renew = new Script(`
local count = tonumber(redis.call('GET', KEYS[1]))
if not count or count < tonumber(ARGV[1]) then return 0 end
redis.call('SET', KEYS[1], math.max(count, tonumber(ARGV[2])), 'PX', ${RUN_EXPIRY_MS})
redis.call('PEXPIRE', KEYS[2], ${RUN_EXPIRY_MS})
for i = 3, #KEYS do redis.call('PEXPIRE', KEYS[i], ${CHUNK_EXPIRY_MS}) end
return 1`);
const end = new Script(`
redis.call('UNLINK', KEYS[1], KEYS[2])
redis.call('PUBLISH', ARGV[1], ARGV[2])`);
const readFleet = new Script(READ_FLEET);

export interface Parcel extends Pick<Chunk, 'indexes' | 'items' | 'trace'> {
  /** Names the chunk's job, so that adding it again after a lost reply adds nothing. */
  number: number;
}

export interface SessionHost {
  onFleet(workers: number, slots: number): void;
  onResults(batch: ResultBatch): void;
  /** Redis has forgotten some of what it was sent. */
  onLoss(): void;
  onFailure(error: unknown): void;
  /** The numbers of the chunks that still have an item unanswered. */
  openChunks(): number[];
}

/** A run's presence in Redis under one id: its key, its chunks and its results. */
export class Session {
  readonly #id = randomUUID();
  readonly #link: Link;
  readonly #keys: TaskKeys;
  readonly #host: SessionHost;
  readonly #closed = new AbortController();
  readonly #sending = { signal: this.#closed.signal };
  #queue: Queue<Chunk> | undefined;
  #reader: ReturnType<Link['openBlocking']> | undefined;
  #unsubscribe: (() => void) | undefined;
  #writes = 0;
  #acknowledged = 0;

  constructor(link: Link, keys: TaskKeys, host: SessionHost) {
    this.#link = link;
    this.#keys = keys;
    this.#host = host;
    this.#watch(this.#live());
  }

  /** Only after the first `onFleet`, by when the run's key exists. */
  send(parcels: Parcel[]): void {
    const add = async (client: Client): Promise<void> => {
      const queue = this.#queueOn(client);
      // Not addBulk: ioredis does not send a forgotten script again from inside a pipeline.
      await Promise.all(
        parcels.map(({ number, ...contents }) =>
          queue.add(
            CHUNK_JOB,
            { v: PROTOCOL_VERSION, run: this.#id, ...contents },
            { ...CHUNK_JOB_OPTIONS, jobId: this.#jobId(number) },
          ),
        ),
      );
      this.#writes++;
      await this.#renew(
        client,
        parcels.map(({ number }) => number),
      );
    };
    this.#watch(this.#link.send(add, this.#sending));
  }

  /** Tells the workers to drop what is left. It never rejects: keys that it cannot delete will expire. */
  async close(): Promise<void> {
    const keys = this.#keys;
    const id = this.#id;
    this.#closed.abort();
    this.#unsubscribe?.();
    this.#reader?.close();
    await Promise.allSettled([
      this.#link.run(end, [keys.run(id), keys.results(id)], [keys.cancelChannel, id]),
      this.#queue?.close(),
    ]);
  }

  async #live(): Promise<void> {
    const link = this.#link;
    const { signal } = this.#closed;
    await link.send((client) => client.set(this.#keys.run(this.#id), 0, 'PX', RUN_EXPIRY_MS), this.#sending);
    signal.throwIfAborted();
    this.#watch(this.#read());
    this.#unsubscribe = link.subscribe(this.#keys.workersChannel, () => this.#watch(this.#countFleet()));
    for (let beat = 1; ; beat++) {
      await this.#countFleet();
      await sleep(HEARTBEAT_MS, signal);
      const chunks = beat % BEATS_PER_CHUNK_RENEWAL === 0 ? this.#host.openChunks() : [];
      await link.send((client) => this.#renew(client, chunks), this.#sending);
    }
  }

  async #countFleet(): Promise<void> {
    const fleet = await this.#link.run<[number, number]>(readFleet, [this.#keys.workers], [], this.#sending);
    if (!this.#closed.signal.aborted) this.#host.onFleet(...fleet);
  }

  async #renew(client: Client, chunks: number[]): Promise<void> {
    const { queuePrefix, queueName, run, results } = this.#keys;
    const jobs = chunks.map((number) => `${queuePrefix}:${queueName}:${this.#jobId(number)}`);
    do {
      const writes = this.#writes;
      const keys = [run(this.#id), results(this.#id), ...jobs.splice(0, KEYS_PER_RENEWAL)];
      const isIntact = await renew.runOn(client, keys, [this.#acknowledged, writes]);
      if (this.#closed.signal.aborted) return;
      if (!isIntact) return this.#host.onLoss();
      this.#acknowledged = Math.max(this.#acknowledged, writes);
    } while (jobs.length > 0);
  }

  // Deleting what was read and reading from the start needs no cursor, which a failover could invalidate.
  async #read(): Promise<void> {
    const key = this.#keys.results(this.#id);
    const reader = this.#link.openBlocking(HEARTBEAT_MS);
    this.#reader = reader;
    let seen: string[] = [];
    for (;;) {
      const [, reply] = await reader.send(
        (client) =>
          Promise.all([
            seen.length > 0 && client.xdel(key, ...seen),
            client.xread('COUNT', ENTRIES_PER_READ, 'BLOCK', HEARTBEAT_MS, 'STREAMS', key, '0'),
          ]),
        this.#sending,
      );
      const entries = reply?.[0]?.[1] ?? [];
      seen = entries.map(([id]) => id);
      for (const [, [, encoded]] of entries) this.#host.onResults(decode<ResultBatch>(encoded!));
    }
  }

  /** On the shared connection, so that adding a chunk is under the outage policy like any other command. */
  #queueOn(connection: Client): Queue<Chunk> {
    this.#queue ??= new Queue<Chunk>(this.#keys.queueName, {
      connection,
      prefix: this.#keys.queuePrefix,
      // Each is a command at start-up whose failure BullMQ would remember for good.
      skipVersionCheck: true,
      skipWaitingForReady: true,
      skipMetasUpdate: true,
    }).on('error', () => {});
    return this.#queue;
  }

  #jobId(number: number): string {
    return `${this.#id}-${number}`;
  }

  #watch(work: Promise<unknown>): void {
    work.catch((error: unknown) => {
      if (!this.#closed.signal.aborted) this.#host.onFailure(error);
    });
  }
}
