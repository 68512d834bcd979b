import { mkdir, readdir, rename, rm, rmdir } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { fieldOf } from '@rivulet/core/internal';
import { digestOf } from './edition.js';
import { isAbandoned, ownedName, releasedName } from './owner.js';

/**
 * A folder beside the final path that belongs to one download alone. There is no lock to go stale: a dead
 * process's folder is taken over by renaming it, which only one taker can do.
 */
export class Workspace {
  readonly dataPath: string;
  readonly recordPath: string;
  readonly #parent: string;
  readonly #folder: string;

  static async beside(path: string): Promise<Workspace> {
    // A digest, since the file's own name may leave no room for a suffix.
    const parent = join(dirname(path), `.rivulet-${digestOf(basename(path)).slice(0, 24)}`);
    return new Workspace(parent, await ownedName());
  }

  private constructor(parent: string, name: string) {
    this.#parent = parent;
    this.#folder = join(parent, name);
    this.dataPath = join(this.#folder, 'data');
    this.recordPath = join(this.#folder, 'record.json');
  }

  /** Takes over the first abandoned folder that `isUseful` accepts, and removes the others. */
  async inherit(isUseful: (recordPath: string) => Promise<boolean>): Promise<boolean> {
    let hasInherited = false;
    for (const name of await readdir(this.#parent).catch(ifMissing([]))) {
      if (!(await isAbandoned(this.#parent, name))) continue;
      const keep: boolean = !hasInherited && (await isUseful(join(this.#parent, name, 'record.json')));
      const taken: string = keep ? this.#folder : join(this.#parent, await ownedName());
      const hasWon: boolean = await rename(join(this.#parent, name), taken).then(
        () => true,
        ifMissing(false),
      );
      if (keep) hasInherited = hasWon;
      else await rm(taken, { recursive: true, force: true }).catch(() => {});
    }
    return hasInherited;
  }

  /** Unlinks rather than truncates, so that one file never holds two editions, whoever still has it open. */
  async empty(): Promise<void> {
    await rm(this.recordPath, { force: true });
    await rm(this.dataPath, { force: true });
    await mkdir(dirname(this.#parent), { recursive: true });
    // A download that is ending may remove the shared parent between the two steps.
    for (let racesLeft = 20; ; racesLeft--) {
      await mkdir(this.#parent).catch(unless('EEXIST', undefined));
      try {
        return await mkdir(this.#folder).catch(unless('EEXIST', undefined));
      } catch (error) {
        if (racesLeft === 0 || fieldOf(error, 'code') !== 'ENOENT') throw error;
      }
    }
  }

  /** Leaves the folder for a later download, even one of this process. */
  async release(): Promise<void> {
    await rename(this.#folder, join(this.#parent, releasedName())).catch(ifMissing(undefined));
  }

  async remove(): Promise<void> {
    // By name, since listing a folder takes a file descriptor, and there may be none left.
    await rm(this.recordPath, { force: true });
    await rm(this.dataPath, { force: true });
    await rmdir(this.#folder).catch(() => rm(this.#folder, { recursive: true, force: true }));
    // Fails while another download is at work in it.
    await rmdir(this.#parent).catch(() => {});
  }
}

export function ifMissing<T>(value: T): (error: unknown) => T {
  return unless('ENOENT', value);
}

function unless<T>(code: string, value: T): (error: unknown) => T {
  return (error) => {
    if (fieldOf(error, 'code') !== code) throw error;
    return value;
  };
}
