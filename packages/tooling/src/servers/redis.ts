import { execFile } from 'node:child_process';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { promisify } from 'node:util';
import { freePort } from './free-port.js';
import { findInstalled } from './installed.js';
import { type ServerProcess, startServer } from './server-process.js';

const HOST = '127.0.0.1';
const SLOTS = 16_384;

export interface RedisRecipe {
  password?: string;
  /** Whether its data survives `stop()` and `restart()`. By default it does not. */
  persistent?: boolean;
  args?: string[];
}

export interface RedisServer extends ServerProcess {
  url: string;
  /** Runs one command through redis-cli, and gives what it printed. */
  command(...words: (string | number)[]): Promise<string>;
  stop(): Promise<void>;
  /** Stops it if it runs, and starts it on the same port. */
  restart(): Promise<void>;
}

export interface RedisCluster extends AsyncDisposable {
  /** For the `redis` option. */
  nodes: { host: string; port: number }[];
  servers: RedisServer[];
  close(): Promise<void>;
}

/** For `describe.skipIf(!hasRedis())`. */
export function hasRedis(): boolean {
  return findInstalled('redis-server') !== undefined;
}

/** Starts an empty Redis on a free loopback port. */
export async function startRedis({
  password,
  persistent,
  args = [],
}: RedisRecipe = {}): Promise<RedisServer> {
  const home = await mkdtemp(join(tmpdir(), 'rivulet-redis-data-'));
  const port = await freePort();
  const env = { ...process.env, REDISCLI_AUTH: password };
  const command = async (...words: (string | number)[]): Promise<string> => {
    const all = ['-h', HOST, '-p', port, ...words].map(String);
    return (await promisify(execFile)('redis-cli', all, { env })).stdout.trim();
  };
  const start = (): Promise<ServerProcess> =>
    startServer({
      program: findInstalled('redis-server') ?? 'redis-server',
      prepare: () => [
        ...['--bind', HOST, '--port', String(port), '--dir', home, '--save', ''],
        ...(persistent ? ['--appendonly', 'yes'] : []),
        ...(password === undefined ? [] : ['--requirepass', password]),
        ...args,
      ],
      isReady: async () => (await command('PING')) === 'PONG',
    });
  let running = await start();
  const stop = (): Promise<void> => running.close();
  const restart = async (): Promise<void> => {
    await stop();
    running = await start();
  };
  const close = async (): Promise<void> => {
    await stop();
    await rm(home, { recursive: true, force: true });
  };
  const url = `redis://${password === undefined ? '' : `:${encodeURIComponent(password)}@`}${HOST}:${port}`;
  return { port, url, command, stop, restart, close, [Symbol.asyncDispose]: close };
}

/** Starts a Redis Cluster of three masters. It takes 2 s, which Redis makes a new master wait. */
export async function startRedisCluster({
  password,
}: Pick<RedisRecipe, 'password'> = {}): Promise<RedisCluster> {
  const servers: RedisServer[] = [];
  const close = async (): Promise<void> => void (await Promise.all(servers.map((server) => server.close())));
  try {
    for (let index = 0; index < 3; index++) {
      const busPort = await freePort();
      const args = ['--cluster-enabled', 'yes', '--cluster-port', String(busPort)];
      const server = await startRedis({ password, args });
      const edge = (third: number): number => Math.floor((SLOTS * third) / 3);
      const earlier = [...servers];
      servers.push(server);
      await server.command('CLUSTER', 'ADDSLOTSRANGE', edge(index), edge(index + 1) - 1);
      await server.command('CLUSTER', 'SET-CONFIG-EPOCH', index + 1);
      for (const other of earlier) await other.command('CLUSTER', 'MEET', HOST, server.port, busPort);
    }
    const deadline = Date.now() + 30_000;
    for (const server of servers) {
      while (!(await server.command('CLUSTER', 'INFO')).includes('cluster_state:ok')) {
        if (Date.now() > deadline) throw new Error('The Redis Cluster did not form');
        await delay(100);
      }
    }
  } catch (error) {
    await close();
    throw error;
  }
  const nodes = servers.map(({ port }) => ({ host: HOST, port }));
  return { nodes, servers, close, [Symbol.asyncDispose]: close };
}
