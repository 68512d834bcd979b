import { lstat, mkdir, stat } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import { isDraftName } from '../atomic/draft.js';
import { flushFolder, flushParents } from '../atomic/flush.js';
import { within } from '../atomic/target.js';
import { fileError, hasCode, namePath, naming } from '../errors.js';
import { identityOf } from '../files/source-file.js';
import { asFolder } from '../find/glob.js';
import type { CopyDirectoryOptions, DirectoryEntry } from '../types.js';
import { type Found, walk } from './walk.js';

/** We must be able to fill the copy of a read-only folder. */
const OWNER_ACCESS = 0o700;

/** Pairs each entry of a tree with its place in the destination, and makes the folders there. */
export class Mirror {
  readonly #from: string;
  readonly #to: string;
  readonly #options: CopyDirectoryOptions;
  readonly #found = new WeakMap<DirectoryEntry, Found>();
  readonly #made = new WeakMap<Found, Promise<void>>();
  #sourceIdentity = '';

  constructor(from: string, to: string, options: CopyDirectoryOptions) {
    this.#from = resolve(from);
    this.#to = resolve(to);
    this.#options = options;
  }

  async *entries(signal: AbortSignal): AsyncGenerator<DirectoryEntry> {
    const destination = await this.#makeRoot();
    const { patterns, ignore } = this.#options;
    // By identity, since the destination may lie inside the source under any alias.
    const isDestination = async (path: string): Promise<boolean> =>
      (await identityOf(path).catch(() => undefined)) === destination;
    for await (const found of walk(this.#from, {
      patterns,
      ignore,
      signal,
      skips: (path, entry) => (entry.isDirectory() ? isDestination(path) : isDraftName(entry.name)),
    })) {
      const entry: DirectoryEntry = { from: found.path, to: this.#placeOf(found), kind: found.kind };
      this.#found.set(entry, found);
      yield entry;
    }
  }

  /** Makes the folder that the entry is, or is in. */
  prepare(entry: DirectoryEntry): Promise<void> {
    const found = this.#found.get(entry)!;
    if (found.failure) return Promise.reject(found.failure);
    return this.#ensure(found.kind === 'directory' ? found : found.parent!);
  }

  #placeOf({ path }: Found): string {
    return within(this.#to, path.slice(asFolder(this.#from).length));
  }

  async #makeRoot(): Promise<string> {
    const source = await naming(this.#from, stat(this.#from));
    if (!source.isDirectory()) throw fileError('ENOTDIR', this.#from, 'not a directory');
    this.#sourceIdentity = await identityOf(this.#from);
    const to = this.#to;
    const firstParent = await naming(to, mkdir(dirname(to), { recursive: true }));
    await naming(to, mkdir(to, { recursive: true, mode: (source.mode & 0o777) | OWNER_ACCESS }));
    if (this.#options.fsync) await flushParents(to, firstParent ?? to);
    return identityOf(to);
  }

  /** Once for each folder, however many files wait for it; but a failure is not kept from a retry. */
  #ensure(folder: Found): Promise<void> {
    let made = this.#made.get(folder);
    if (made === undefined) {
      made = folder.parent ? this.#make(folder, folder.parent) : Promise.resolve();
      made.catch(() => this.#made.delete(folder));
      this.#made.set(folder, made);
    }
    return made;
  }

  async #make(folder: Found, parent: Found): Promise<void> {
    await this.#ensure(parent);
    const to = this.#placeOf(folder);
    const { mode } = await naming(folder.path, stat(folder.path));
    try {
      await mkdir(to, (mode & 0o777) | OWNER_ACCESS);
    } catch (error) {
      if (!hasCode(error, 'EEXIST')) throw namePath(error, to);
      // Following a link here would write outside the destination.
      if (!(await naming(to, lstat(to))).isDirectory())
        throw fileError('ENOTDIR', to, 'a file or link is in the place of a directory');
      if ((await identityOf(to)) === this.#sourceIdentity)
        throw fileError('EINVAL', to, 'the copy would write into its own source');
    }
    if (this.#options.fsync) await flushFolder(dirname(to));
  }
}
