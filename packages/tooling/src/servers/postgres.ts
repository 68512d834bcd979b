import { execFile, execFileSync } from 'node:child_process';
import { existsSync, readdirSync } from 'node:fs';
import { chown, mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { freePort } from './free-port.js';
import { findInstalled } from './installed.js';

export interface Postgres extends AsyncDisposable {
  url: string;
  /** Crashes it, and waits until it has recovered on the same port. */
  restart(): Promise<void>;
  close(): Promise<void>;
}

// Debian keeps the server's programs off the PATH.
function findControl(): string | undefined {
  const root = '/usr/lib/postgresql';
  const paths = (existsSync(root) ? readdirSync(root) : []).map((version) =>
    join(root, version, 'bin/pg_ctl'),
  );
  return paths.find((path) => existsSync(path)) ?? findInstalled('pg_ctl', 'postgresql');
}

/** For `describe.skipIf(!hasPostgres())`. */
export function hasPostgres(): boolean {
  return findControl() !== undefined;
}

/** Starts an empty PostgreSQL on a free loopback port. */
export async function startPostgres(): Promise<Postgres> {
  const control = findControl() ?? 'pg_ctl';
  const cwd = await mkdtemp(join(tmpdir(), 'rivulet-postgres-'));
  const id = (flag: string): number => Number(execFileSync(`id`, [flag, 'postgres']));
  // It refuses to run as root.
  const owner = process.getuid?.() === 0 ? { uid: id('-u'), gid: id('-g') } : undefined;
  if (owner) await chown(cwd, owner.uid, owner.gid);
  const options = { cwd, ...owner };
  const run = (program: string, args: string[]): Promise<unknown> =>
    promisify(execFile)(program, args, options);
  const port = await freePort();
  const start = ['-D', 'data', '-l', 'log', '-o', `-p ${port} -h 127.0.0.1 -k ${cwd} -F`, 'start'];
  const stop = (): void => void execFileSync(control, ['-D', 'data', '-m', 'immediate', 'stop'], options);
  await run(join(dirname(control), 'initdb'), '-N -E UTF8 --no-locale -A trust -U postgres data'.split(' '));
  await run(control, start);
  process.once('exit', stop);
  const close = async (): Promise<void> => {
    process.off('exit', stop);
    stop();
    await rm(cwd, { recursive: true, force: true });
  };
  const restart = async (): Promise<void> => {
    stop();
    await run(control, start);
  };
  return {
    url: `postgres://postgres@127.0.0.1:${port}/postgres`,
    restart,
    close,
    [Symbol.asyncDispose]: close,
  };
}
