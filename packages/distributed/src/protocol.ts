// What callers and workers say to each other through Redis. Permanent once released: a change needs a new version.
//
// 1. The caller sets `run(id)` with an expiry BEFORE it adds a chunk, and renews it and `results(id)` while it lives.
// 2. It adds each `Chunk` as a BullMQ job named `CHUNK_JOB`, with `CHUNK_JOB_OPTIONS`.
// 3. Workers append `ResultBatch`es to `results(id)`. An index may come more than once; the first counts.
// 4. To end or cancel, the caller deletes both keys and publishes the run's id on `cancelChannel`.
//
// Workers drop the chunks, and abort the tasks, of a run whose key is gone. So a caller that finds its key
// missing (Redis lost its data, or it expired in an outage) must send all its unanswered items again.

export const PROTOCOL_VERSION = 1;

export const CHUNK_JOB = 'chunk';
export const CHUNK_JOB_OPTIONS = { removeOnComplete: true, removeOnFail: true } as const;

/** The data of one BullMQ job. */
export interface Chunk {
  v: typeof PROTOCOL_VERSION;
  run: string;
  /** Each item's position in the caller's source. It names the item in results. */
  indexes: number[];
  /** The encoded array of items, in the order of `indexes`. */
  items: string;
  /** From `captureTrace`. */
  trace?: Record<string, string> | undefined;
}

/** The one field of an entry in a results stream. Its value is an encoded `ResultBatch`. */
export const RESULTS_FIELD = 'v1';

/** Items of one run that have ended, from any of its chunks. */
export interface ResultBatch {
  /** The items that succeeded, and their values in the same order. */
  indexes: number[];
  values: unknown[];
  failures: ItemFailure[];
  /** How long one of these items held a slot, on average. Chunks are sized by it. */
  taskMs: number;
}

export interface ItemFailure {
  index: number;
  error: unknown;
  /** Present, and `error` undefined, if the item was given up for killing workers: how many died with it. */
  crashes?: number;
}

export interface TaskKeys {
  /** BullMQ's `prefix` and queue name. */
  queuePrefix: string;
  queueName: string;
  /** A hash from each worker's id to `<slots>:<when it expires, in ms by Redis's clock>`. */
  workers: string;
  /** Gets a message when a worker joins, leaves or changes its slots. */
  workersChannel: string;
  cancelChannel: string;
  /** A string that exists while the run is wanted. */
  run(id: string): string;
  /** A stream. A worker's append gives it the expiry that `run(id)` has. */
  results(id: string): string;
}

/** `base` is the task's key, which carries the format version, the cluster's name and the hash tag. */
export function taskKeys(base: string): TaskKeys {
  return {
    queuePrefix: base,
    queueName: 'chunks',
    workers: `${base}:workers`,
    workersChannel: `${base}:workers-changed`,
    cancelChannel: `${base}:cancel`,
    run: (id) => `${base}:run:${id}`,
    results: (id) => `${base}:results:${id}`,
  };
}

/** Lua. KEYS[1] is `workers`. Gives `[live workers, the sum of their slots]`. */
export const READ_FLEET = `
local time = redis.call('TIME')
local now = time[1] * 1000 + math.floor(time[2] / 1000)
local entries = redis.call('HGETALL', KEYS[1])
local workers, slots = 0, 0
for i = 1, #entries, 2 do
  local offered, expires = string.match(entries[i + 1], '^(%d+):(%d+)')
  if expires and tonumber(expires) > now then
    workers, slots = workers + 1, slots + tonumber(offered)
  else
    redis.call('HDEL', KEYS[1], entries[i])
  end
end
return { workers, slots }`;
