const SHARDS = 256;

/** A number for each id. One `Map` would throw past 2^24 entries, and stall the process each time it grows. */
export class IdTable {
  readonly #shards: Map<string, number>[] = [];

  /** 0 for an id that was never set. */
  get(id: string): number {
    return this.#shardOf(id).get(id) ?? 0;
  }

  set(id: string, value: number): void {
    this.#shardOf(id).set(id, value);
  }

  /** Gives the number that it had before. */
  add(id: string, amount: number): number {
    const shard = this.#shardOf(id);
    const before = shard.get(id) ?? 0;
    shard.set(id, before + amount);
    return before;
  }

  #shardOf(id: string): Map<string, number> {
    // FNV-1a
    let hash = 0x811c9dc5;
    for (let at = 0; at < id.length; at++) hash = Math.imul(hash ^ id.charCodeAt(at), 0x01000193);
    const index = (hash ^ (hash >>> 16)) & (SHARDS - 1);
    this.#shards[index] ??= new Map();
    return this.#shards[index];
  }
}
