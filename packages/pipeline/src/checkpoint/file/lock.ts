import { createHash, randomBytes } from 'node:crypto';
import { mkdir, open, readdir, rmdir, stat, symlink, unlink } from 'node:fs/promises';
import { connect, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fieldOf, sleep } from '@rivulet/core/internal';

// A lock is a listening socket. The kernel closes it however its process dies, and answers for it while the
// process is busy or paused, so neither a pid nor a heartbeat has to be trusted.

export type Unlock = () => Promise<void>;

/** macOS takes 103 bytes for a socket's path and Linux 107, and Node cuts a longer one short in silence. */
const LONGEST_FOLDER_BYTES = 80;
const SOCKET_NAME = /^[0-9a-f]{22}$/;
const ROUNDS = 100;
const ROUND_MS = 10;

function hasCode(error: unknown, ...codes: string[]): boolean {
  return codes.includes(fieldOf(error, 'code') as string);
}

function ignore(): void {}

function listen(path: string): Promise<Unlock> {
  return new Promise((resolve, reject) => {
    const server = createServer((socket) => socket.destroy()).unref();
    server.on('error', reject);
    // Open to all, so that another user's restart can tell that it is dead.
    server.listen({ path, exclusive: true, writableAll: process.platform !== 'win32' }, () =>
      resolve(() => new Promise((closed) => server.close(() => closed()))),
    );
  });
}

function isListening(path: string): Promise<boolean> {
  return new Promise((resolve) => {
    const socket = connect(path, () => {
      socket.destroy();
      resolve(true);
    });
    socket.on('error', (error) => resolve(!hasCode(error, 'ECONNREFUSED', 'ENOENT')));
  });
}

/** Calls `use` with a name for the folder that is short enough for sockets. */
async function withShortName<R>(folder: string, use: (short: string) => Promise<R>): Promise<R> {
  if (Buffer.byteLength(folder) <= LONGEST_FOLDER_BYTES) return use(folder);
  if (process.platform === 'linux') {
    const handle = await open(folder, 'r');
    return use(`/proc/self/fd/${handle.fd}`).finally(() => handle.close());
  }
  const link = `/tmp/rivulet-${randomBytes(8).toString('hex')}`;
  await symlink(folder, link);
  return use(link).finally(() => unlink(link).catch(ignore));
}

/** The other sockets that are alive. Dead ones are removed, which is safe as no name is ever used twice. */
async function findRivals(folder: string, own: string): Promise<string[]> {
  const rivals: string[] = [];
  for (const name of await readdir(folder)) {
    if (name === own || !SOCKET_NAME.test(name)) continue;
    if (await isListening(join(folder, name))) rivals.push(name);
    else await unlink(join(folder, name)).catch(ignore);
  }
  return rivals;
}

/** Each contender listens before it looks, so two cannot both find themselves alone. The later one gives way. */
async function outlastsRivals(folder: string, own: string): Promise<boolean> {
  for (let round = 0; round < ROUNDS; round++) {
    const rivals = await findRivals(folder, own);
    if (rivals.some((name) => name < own)) return false;
    if (rivals.length === 0) {
      // A rival that looked between our bind and our listen has removed the socket.
      await stat(join(folder, own));
      return true;
    }
    await sleep(ROUND_MS);
  }
  return false;
}

/** Sorts by time, so that a newcomer gives way at once. Safety does not depend on the clock. */
function newName(): string {
  const microseconds = Math.floor((performance.timeOrigin + performance.now()) * 1000);
  return microseconds.toString(16).padStart(14, '0') + randomBytes(4).toString('hex');
}

async function contend(folder: string): Promise<Unlock | undefined> {
  let own: string | undefined;
  let stopListening: Unlock | undefined;
  const unlock = async (): Promise<void> => {
    if (own) await unlink(join(folder, own)).catch(ignore);
    await stopListening?.();
    await rmdir(folder).catch(ignore);
  };
  let isHeld = false;
  try {
    await mkdir(folder, { recursive: true });
    isHeld = await withShortName(folder, async (short) => {
      own = newName();
      stopListening = await listen(join(short, own));
      return outlastsRivals(short, own);
    });
  } finally {
    if (!isHeld) await unlock();
  }
  return isHeld ? unlock : undefined;
}

async function lockFolder(folder: string): Promise<Unlock | undefined> {
  for (let round = 1; ; round++) {
    try {
      return await contend(folder);
    } catch (error) {
      // A rival that left took the empty folder with it. For a bind, libuv reports that as EACCES.
      if (round === ROUNDS || !hasCode(error, 'ENOENT', 'EACCES')) throw error;
    }
  }
}

/** Locks the file at a real path against every pipeline of this machine. Gives `undefined` if one has it. */
export async function tryLock(path: string): Promise<Unlock | undefined> {
  const name = `rivulet-${createHash('sha256').update(path).digest('hex').slice(0, 32)}`;
  if (process.platform === 'win32') {
    return listen(`\\\\.\\pipe\\${name}`).catch((error: unknown) => {
      if (hasCode(error, 'EADDRINUSE')) return undefined;
      throw error;
    });
  }
  return lockFolder(`${path}.lock`).catch((error: unknown) => {
    // Some file systems, such as FAT and SMB, cannot hold a socket.
    if (!hasCode(error, 'EPERM', 'ENOTSUP', 'ENOSYS', 'EINVAL')) throw error;
    return lockFolder(join(tmpdir(), name));
  });
}
