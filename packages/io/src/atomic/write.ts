import type { FileHandle } from 'node:fs/promises';
import { fieldOf, onAbort } from '@rivulet/core/internal';
import { noteProgress, withDescriptors } from '../descriptors.js';
import { existsError, hasCode, namePath } from '../errors.js';
import { type AtomicOptions, type Draft, planDraft, publish } from './draft.js';
import { lstatIfAny } from './target.js';

/** Only the commit settles a race. This saves doing long work for a name that is plainly taken. */
export async function refuseExisting(path: string, options: AtomicOptions): Promise<void> {
  if (!options.overwrite && (await lstatIfAny(path))) throw existsError(path);
}

/** Runs `write` on the open draft, then seals and closes it. */
export async function fill<R>(
  draft: Draft,
  handle: FileHandle,
  signal: AbortSignal | undefined,
  write: (handle: FileHandle) => Promise<R>,
): Promise<R> {
  // A writer that ignores the signal may be abandoned, and must not leave its file.
  const unwatch = signal && onAbort(signal, () => void draft.discard());
  try {
    signal?.throwIfAborted();
    const result = await write(handle);
    await draft.seal(handle);
    await draft.naming(handle.close());
    return result;
  } catch (error) {
    await handle.close().catch(() => {});
    throw error;
  } finally {
    unwatch?.();
    noteProgress();
  }
}

/**
 * Gives `path` what `write` puts in the handle, whole or not at all. `write` is called at most once, and must
 * leave the handle open. Missing folders are made, and a replaced file's mode is kept.
 */
export async function writeAtomically<R>(
  path: string,
  options: AtomicOptions & { /** Of a new file. */ mode?: number | undefined },
  write: (handle: FileHandle) => Promise<R>,
): Promise<R> {
  const { signal } = options;
  await refuseExisting(path, options);
  const draft = await planDraft(path, options);
  return publish(draft, signal, async () => {
    const handle = await withDescriptors(() => draft.open(options.mode), signal);
    return fill(draft, handle, signal, write).catch((error: unknown) => {
      const isOfDisk =
        hasCode(error, 'ENOSPC', 'EDQUOT', 'EFBIG', 'EIO') && fieldOf(error, 'syscall') === 'write';
      throw isOfDisk ? namePath(error, path) : error;
    });
  });
}
