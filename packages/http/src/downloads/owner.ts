import { randomBytes } from 'node:crypto';
import { readFile, stat } from 'node:fs/promises';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { fieldOf } from '@rivulet/core/internal';
import { digestOf } from './edition.js';

const OWNER = /^([0-9a-f]{8})-([1-9]\d*)-(\d+)-[0-9a-f]+$/;
const RELEASED = /^free-[0-9a-f]+$/;
/** Another machine's processes cannot be seen, so its download counts as dead after this long without a write. */
const SILENCE_MS = 120_000;

/** A name for one download's folder, which tells others whether its process still lives. */
export async function ownedName(): Promise<string> {
  const startedAt = (await inspect(process.pid))?.startedAt ?? '0';
  return `${machine()}-${process.pid}-${startedAt}-${randomBytes(6).toString('hex')}`;
}

export function releasedName(): string {
  return `free-${randomBytes(6).toString('hex')}`;
}

export async function isAbandoned(parent: string, name: string): Promise<boolean> {
  const [, host, pid, startedAt] = OWNER.exec(name) ?? [];
  if (host === undefined) return RELEASED.test(name);
  if (host !== machine()) return isSilent(join(parent, name));
  const found = await inspect(Number(pid));
  if (found === undefined || startedAt === '0') return !exists(Number(pid));
  // A restarted container gives its process the same id, but not the same start.
  return found.isZombie || found.startedAt !== startedAt;
}

function machine(): string {
  return digestOf(hostname()).slice(0, 8);
}

/** Linux only: fields 3 and 22 of proc_pid_stat(5). */
async function inspect(pid: number): Promise<{ isZombie: boolean; startedAt: string } | undefined> {
  const text = await readFile(`/proc/${pid}/stat`, 'latin1').catch(() => '');
  const fields = text.slice(text.lastIndexOf(')') + 2).split(' ');
  return fields[19] === undefined ? undefined : { isZombie: fields[0] === 'Z', startedAt: fields[19] };
}

function exists(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return fieldOf(error, 'code') === 'EPERM';
  }
}

function isSilent(folder: string): Promise<boolean> {
  return stat(join(folder, 'data'))
    .catch(() => stat(folder))
    .then(
      ({ mtimeMs }) => Date.now() - mtimeMs > SILENCE_MS,
      () => false,
    );
}
