import { appendFileSync, closeSync, openSync, truncateSync } from 'node:fs';
import { mkdir, open, realpath, stat, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { fieldOf } from '@rivulet/core/internal';
import { namePath, writeAtomically } from '@rivulet/io/internal';
import { CheckpointError } from '../error.js';
import type { CheckpointStore } from '../store.js';
import { checkFirstLine, encode, FIRST_LINE, foreignFileError, readRecords } from './format.js';
import { tryLock, type Unlock } from './lock.js';

/** Makes the file if it is missing, so that every name for it leads to one real path, and so to one lock. */
async function locate(path: string): Promise<string> {
  const stats = await stat(path).catch(async (error: unknown) => {
    if (fieldOf(error, 'code') !== 'ENOENT') throw error;
    await mkdir(dirname(path), { recursive: true });
    await writeFile(path, '', { flag: 'a' });
    return stat(path);
  });
  if (!stats.isFile()) throw foreignFileError(path);
  return realpath(path);
}

export class FileStore implements CheckpointStore {
  /** How errors name it. */
  readonly subject: string;
  readonly #given: string;
  #path = '';
  #descriptor: number | undefined;
  #unlock: Unlock | undefined;
  /** Where a torn line may start. It is cut off only by the first write, so that a refused file stays as it was. */
  #cutAt: number | undefined;

  constructor(path: string) {
    this.#given = path;
    this.subject = `The checkpoint ${JSON.stringify(path)}`;
  }

  async open(): Promise<AsyncIterable<string>> {
    this.#path = await locate(this.#given);
    this.#unlock = await tryLock(this.#path);
    if (this.#unlock) return this.#read();
    throw new CheckpointError(
      'RIVULET_CHECKPOINT_LOCKED',
      `${this.subject} is in use by a pipeline that is still running. Wait for it, or end its process`,
    );
  }

  /** Synchronous, since a small write is quick and must not queue behind the tasks' work in the thread pool. */
  async append(records: readonly string[]): Promise<void> {
    try {
      if (this.#cutAt !== undefined) truncateSync(this.#path, this.#cutAt);
      this.#cutAt = undefined;
      appendFileSync(this.#descriptor!, encode(records));
    } catch (error) {
      throw namePath(error, this.#given);
    }
  }

  async replace(records: readonly string[]): Promise<void> {
    // Windows cannot replace a file that is open.
    this.#closeFile();
    // Without fsync, a power cut could leave the new name on no data. An append needs none: its items are redone.
    await writeAtomically(this.#path, { overwrite: true, fsync: true }, (handle) =>
      handle.writeFile(FIRST_LINE + encode(records)),
    );
    this.#cutAt = undefined;
    this.#openFile();
  }

  async close(): Promise<void> {
    try {
      this.#closeFile();
    } finally {
      await this.#unlock?.();
    }
  }

  async *#read(): AsyncGenerator<string> {
    const handle = await open(this.#path, 'r');
    try {
      await checkFirstLine(handle, this.#given, this.subject);
      this.#cutAt = yield* readRecords(handle, this.subject);
    } finally {
      await handle.close();
    }
    this.#openFile();
  }

  /** Ahead of the first append: tasks may by then have used up the descriptors. */
  #openFile(): void {
    this.#descriptor = openSync(this.#path, 'a');
  }

  #closeFile(): void {
    const descriptor = this.#descriptor;
    this.#descriptor = undefined;
    if (descriptor !== undefined) closeSync(descriptor);
  }
}
