import { once } from 'node:events';
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { connect } from 'node:net';
import { tmpdir, userInfo } from 'node:os';
import { basename, join } from 'node:path';
import { freePort } from './free-port.js';
import { type ServerProcess, startServer } from './server-process.js';

export interface MysqlServer extends ServerProcess {
  /** For mysql2's `createPool`. */
  config: { host: string; port: number; user: string; database: string };
  /** Stops it, and starts it again with the same port and data. */
  restart(): Promise<void>;
}

export interface MysqlRecipe {
  program: string;
  /** Fills the data directory that `args` name, with a root who has no password. */
  initialize(args: string[]): Promise<unknown>;
  args?: string[];
}

/** Starts a MySQL or a MariaDB with one empty database. */
export async function startMysqlFamily({
  program,
  initialize,
  args = [],
}: MysqlRecipe): Promise<MysqlServer> {
  const home = await mkdtemp(join(tmpdir(), `rivulet-${basename(program)}-data-`));
  const port = await freePort();
  const shared = ['--no-defaults', `--datadir=${home}/data`, `--user=${userInfo().username}`, ...args];
  await initialize(shared);
  await writeFile(join(home, 'init.sql'), 'CREATE DATABASE IF NOT EXISTS rivulet CHARACTER SET utf8mb4;\n');
  const start = (): Promise<ServerProcess> =>
    startServer({
      program,
      prepare: () => [
        ...shared,
        '--bind-address=127.0.0.1',
        `--port=${port}`,
        `--socket=${home}/socket`,
        `--init-file=${home}/init.sql`,
      ],
      isReady: () => greets(port),
    });
  let running = await start();
  const close = async (): Promise<void> => {
    await running.close();
    await rm(home, { recursive: true, force: true });
  };
  const restart = async (): Promise<void> => {
    await running.close();
    running = await start();
  };
  const config = { host: '127.0.0.1', port, user: 'root', database: 'rivulet' };
  return { port, config, restart, close, [Symbol.asyncDispose]: close };
}

async function greets(port: number): Promise<boolean> {
  const socket = connect(port, '127.0.0.1');
  try {
    await once(socket, 'data', { signal: AbortSignal.timeout(1000) });
    return true;
  } finally {
    socket.destroy();
  }
}
