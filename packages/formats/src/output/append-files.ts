import { randomBytes } from 'node:crypto';
import { type FileHandle, open, stat, unlink } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { withDescriptors } from '@rivulet/io/internal';

/**
 * The open files of one append: its target, and a spill for rows that outgrow memory. Appends that each held
 * one descriptor while waiting for another would deadlock, so the two are taken together.
 */
export class AppendFiles {
  spill: FileHandle | undefined;
  #target: FileHandle | undefined;
  /** Nothing else may begin to take descriptors until this append ends, so it can take them one by one. */
  #hasTurn = false;
  readonly #path: string;
  readonly #signal: AbortSignal;

  constructor(path: string, signal: AbortSignal) {
    this.#path = path;
    this.#signal = signal;
  }

  /** For a caller that holds a descriptor already. If the rest cannot be had at once, it keeps its turn. */
  reserve(endTurn: () => void): Promise<void> {
    return this.#openBoth().then(endTurn, () => {
      this.#hasTurn = true;
    });
  }

  async openSpill(): Promise<FileHandle> {
    if (this.#hasTurn) this.spill ??= await withDescriptors(() => openNameless(this.#path), this.#signal);
    else if (!this.spill) await withDescriptors(() => this.#openBoth(), this.#signal);
    return this.spill!;
  }

  async openTarget(): Promise<FileHandle> {
    // The file may have been rotated or replaced while the rows were gathered.
    if (this.#target && (await isAt(this.#target, this.#path))) return this.#target;
    await this.#target?.close();
    this.#target = await withDescriptors(() => open(this.#path, 'a'), this.#signal);
    return this.#target;
  }

  async close(): Promise<void> {
    await Promise.all([this.spill?.close(), this.#target?.close()]);
  }

  async #openBoth(): Promise<void> {
    const spill = await openNameless(this.#path);
    this.#target = await open(this.#path, 'a').catch(async (error: unknown) => {
      await spill.close();
      throw error;
    });
    this.spill = spill;
  }
}

/** Unlinked at once, so that the system frees it even if the process is killed. */
async function openNameless(beside: string): Promise<FileHandle> {
  const path = join(dirname(beside), `.rivulet-${randomBytes(6).toString('hex')}-0.tmp`);
  const file = await open(path, 'wx+', 0o600);
  await unlink(path).catch(async (error: unknown) => {
    await file.close();
    throw error;
  });
  return file;
}

async function isAt(file: FileHandle, path: string): Promise<boolean> {
  const held = await file.stat({ bigint: true });
  const named = await stat(path, { bigint: true }).catch(() => undefined);
  return held.ino === named?.ino && held.dev === named.dev;
}
