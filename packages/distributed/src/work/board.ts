import { randomUUID } from 'node:crypto';
import { RESULTS_FIELD, type TaskKeys } from '../protocol.js';
import { type Link, Script, type SendOptions } from '../redis/link.js';

const ADVERTISE = new Script(`
local time = redis.call('TIME')
local expires = time[1] * 1000 + math.floor(time[2] / 1000) + ARGV[3]
local before = redis.call('HGET', KEYS[1], ARGV[1])
redis.call('HSET', KEYS[1], ARGV[1], string.format('%d:%.0f', ARGV[2], expires))
if redis.call('PTTL', KEYS[1]) < tonumber(ARGV[3]) then redis.call('PEXPIRE', KEYS[1], ARGV[3]) end
if not before or string.match(before, '^%d+') ~= ARGV[2] then redis.call('PUBLISH', ARGV[4], '') end`);

const WITHDRAW = new Script(`
redis.call('HDEL', KEYS[1], ARGV[1])
redis.call('PUBLISH', ARGV[2], '')`);

const APPEND = new Script(`
local left = redis.call('PTTL', KEYS[1])
if left == -2 then return 0 end
redis.call('XADD', KEYS[2], '*', ARGV[1], ARGV[2])
if left >= 0 then redis.call('PEXPIRE', KEYS[2], left + 1) end
return 1`);

/** What one worker reads and writes in Redis, other than through BullMQ. */
export class Board {
  readonly #link: Link;
  readonly #keys: TaskKeys;
  readonly #id = randomUUID();

  constructor(link: Link, keys: TaskKeys) {
    this.#link = link;
    this.#keys = keys;
  }

  advertise(slots: number, leaseMs: number, options: SendOptions): Promise<unknown> {
    const { workers, workersChannel } = this.#keys;
    return this.#link.run(ADVERTISE, [workers], [this.#id, slots, leaseMs, workersChannel], options);
  }

  withdraw(): Promise<unknown> {
    const { workers, workersChannel } = this.#keys;
    return this.#link.run(WITHDRAW, [workers], [this.#id, workersChannel], { failFast: true });
  }

  async isWanted(run: string, options: SendOptions): Promise<boolean> {
    return (await this.#link.send((client) => client.exists(this.#keys.run(run)), options)) === 1;
  }

  /** Gives false, and writes nothing, if the run is over. */
  async append(run: string, batch: string, options: SendOptions): Promise<boolean> {
    const keys = [this.#keys.run(run), this.#keys.results(run)];
    return (await this.#link.run(APPEND, keys, [RESULTS_FIELD, batch], options)) === 1;
  }
}
