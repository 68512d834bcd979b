import { spawn } from 'node:child_process';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { freePort } from './free-port.js';

const START_TIMEOUT_MS = 30_000;
const STOP_TIMEOUT_MS = 5000;
const KEPT_OUTPUT = 4000;

export interface ServerRecipe {
  program: string;
  /** Writes what the server needs into its own `directory`, and gives its arguments. */
  prepare(place: { port: number; directory: string }): string[] | Promise<string[]>;
  /** Asked until it gives true. A rejection counts as false. */
  isReady(port: number): Promise<boolean>;
}

export interface ServerProcess extends AsyncDisposable {
  port: number;
  /** Stops the server and removes its directory. */
  close(): Promise<void>;
}

/** Starts a server on a free loopback port with a temporary directory, and waits until it answers. */
export async function startServer({ program, prepare, isReady }: ServerRecipe): Promise<ServerProcess> {
  const directory = await mkdtemp(join(tmpdir(), `rivulet-${basename(program)}-`));
  const port = await freePort();
  const child = spawn(program, await prepare({ port, directory }), { stdio: ['ignore', 'pipe', 'pipe'] });
  let output = '';
  let hasEnded = false;
  const keep = (text: unknown): void => {
    output = `${output}${text}`.slice(-KEPT_OUTPUT);
  };
  const kill = (): void => void child.kill('SIGKILL');
  child.stdout.on('data', keep);
  child.stderr.on('data', keep);
  child.on('error', keep);
  process.once('exit', kill);
  const ended = new Promise((resolve) => child.once('close', resolve)).then(() => {
    hasEnded = true;
    process.off('exit', kill);
  });
  const close = async (): Promise<void> => {
    const timer = setTimeout(kill, STOP_TIMEOUT_MS);
    child.kill();
    await ended;
    clearTimeout(timer);
    await rm(directory, { recursive: true, force: true });
  };

  const deadline = Date.now() + START_TIMEOUT_MS;
  while (!(await isReady(port).catch(() => false))) {
    if (hasEnded || Date.now() > deadline) {
      await close();
      throw new Error(`${program} did not start:\n${output}`);
    }
    await delay(50);
  }
  return { port, close, [Symbol.asyncDispose]: close };
}
