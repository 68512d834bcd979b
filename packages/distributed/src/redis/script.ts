import { createHash } from 'node:crypto';
import type { Client } from './endpoint.js';

export type ScriptArgument = string | number | Buffer;

/** A Lua script. Declare it once, at the top of a module. */
export class Script {
  readonly #lua: string;
  #sha: string | undefined;

  constructor(lua: string) {
    this.#lua = lua;
  }

  /** Sends the text only when Redis does not know it, as after a restart or SCRIPT FLUSH. */
  async runOn(client: Client, keys: readonly string[], args: readonly ScriptArgument[]): Promise<unknown> {
    this.#sha ??= createHash('sha1').update(this.#lua).digest('hex');
    const words = [keys.length, ...keys, ...args];
    try {
      return await client.call('evalsha', [this.#sha, ...words]);
    } catch (error) {
      if (!(error as Error).message.startsWith('NOSCRIPT')) throw error;
      return client.call('eval', [this.#lua, ...words]);
    }
  }
}
