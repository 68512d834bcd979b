import { randomBytes } from 'node:crypto';
import type { Stats } from 'node:fs';
import { type FileHandle, link, mkdir, open, rename, unlink } from 'node:fs/promises';
import { dirname } from 'node:path';
import { withDescriptors } from '../descriptors.js';
import { existsError, hasCode, namePath, naming } from '../errors.js';
import { flushFolder, flushParents } from './flush.js';
import { findTarget, type Target, within } from './target.js';

export interface AtomicOptions {
  overwrite?: boolean | undefined;
  fsync?: boolean | undefined;
  signal?: AbortSignal | undefined;
  /** Replace a symbolic link at the path, rather than the file that it points to. */
  replacesLink?: boolean | undefined;
}

let prefix: string | undefined;
let drafts = 0;

export function isDraftName(name: string): boolean {
  return /^\.rivulet-[0-9a-f]{12}-[0-9a-z]+\.tmp$/.test(name);
}

/** A temporary file beside its target, which takes the target's name in one step. */
export class Draft {
  readonly path: string;
  readonly replaced: Stats | undefined;
  readonly #given: string;
  readonly #target: string;
  readonly #options: AtomicOptions;
  #firstNewFolder: string | undefined;

  constructor(given: string, target: Target, options: AtomicOptions) {
    prefix ??= `.rivulet-${randomBytes(6).toString('hex')}-`;
    // The target's name is left out, since it may already be as long as a name can be.
    this.path = within(dirname(target.path), `${prefix}${(drafts++).toString(36)}.tmp`);
    this.replaced = target.replaced;
    this.#given = given;
    this.#target = target.path;
    this.#options = options;
  }

  /** Makes the file with `make`. Folders are made only once they prove missing, which saves a call for most files. */
  async create<R>(make: () => Promise<R>): Promise<R> {
    try {
      return await make();
    } catch (error) {
      if (!hasCode(error, 'ENOENT')) throw namePath(error, this.#given, this.path);
    }
    this.#firstNewFolder = await this.naming(mkdir(dirname(this.path), { recursive: true }));
    return this.naming(make());
  }

  /** Opens it no more readable than the file that it replaces. A new file gets `mode`, whatever the umask. */
  async open(mode: number | undefined): Promise<FileHandle> {
    const permissions = (this.replaced?.mode ?? mode ?? 0o666) & 0o777;
    const handle = await this.create(() => open(this.path, 'wx', permissions));
    if (mode !== undefined && !this.replaced) await handle.chmod(permissions).catch(() => {});
    return handle;
  }

  /** Gives the written file the owner and mode of the one that it replaces, and flushes it if asked to. */
  async seal(handle: Pick<FileHandle, 'chown' | 'chmod' | 'sync'>): Promise<void> {
    if (this.replaced) {
      // Only a privileged process may give a file away, and some file systems have no modes.
      await handle.chown(this.replaced.uid, this.replaced.gid).catch(() => {});
      await handle.chmod(this.replaced.mode & 0o7777).catch((error: unknown) => {
        if (!hasCode(error, 'EPERM', 'ENOTSUP', 'ENOSYS')) throw namePath(error, this.#given);
      });
    }
    if (this.#options.fsync) await this.naming(handle.sync());
  }

  naming<R>(call: Promise<R>): Promise<R> {
    return naming(this.#given, call, this.path);
  }

  async commit(): Promise<void> {
    try {
      await (this.#options.overwrite ? rename(this.path, this.#target) : this.#claim());
    } catch (error) {
      throw hasCode(error, 'EEXIST') ? existsError(this.#given) : namePath(error, this.#given, this.path);
    }
    if (!this.#options.fsync) return;
    const folder = dirname(this.path);
    await flushFolder(folder);
    if (this.#firstNewFolder !== undefined) await flushParents(folder, this.#firstNewFolder);
  }

  discard(): Promise<void> {
    return unlink(this.path).catch(() => {});
  }

  /** Unlike a rename, a hard link fails if the name is taken, so of racing writers exactly one wins. */
  async #claim(): Promise<void> {
    try {
      await link(this.path, this.#target);
    } catch (error) {
      if (!hasCode(error, 'EPERM', 'ENOTSUP', 'ENOSYS')) throw error;
      // No hard links here, as on FAT: an empty file reserves the name.
      await (await withDescriptors(() => open(this.#target, 'wx'), this.#options.signal)).close();
      return rename(this.path, this.#target).catch(async (failure: unknown) => {
        await unlink(this.#target).catch(() => {});
        throw failure;
      });
    }
    await this.discard();
  }
}

export async function planDraft(path: string, options: AtomicOptions): Promise<Draft> {
  options.signal?.throwIfAborted();
  const target = options.overwrite
    ? await findTarget(path, options.replacesLink ?? false)
    : { path, replaced: undefined };
  return new Draft(path, target, options);
}

/** Commits the draft once `build` has made it, and removes it on any failure. */
export async function publish<R>(
  draft: Draft,
  signal: AbortSignal | undefined,
  build: () => Promise<R>,
): Promise<R> {
  try {
    const result = await build();
    signal?.throwIfAborted();
    await draft.commit();
    return result;
  } catch (error) {
    await draft.discard();
    throw error;
  }
}
