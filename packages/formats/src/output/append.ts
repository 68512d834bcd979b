import { randomUUID } from 'node:crypto';
import { type FileHandle, open, realpath, rm } from 'node:fs/promises';
import { basename, dirname, join, resolve } from 'node:path';
import { withDescriptors } from '@rivulet/io/internal';
import { inLine } from './in-line.js';
import { fileSink, type Producer } from './sink.js';

const IN_MEMORY_BYTES = 1024 * 1024;

/** Appends to one file take turns, in the order of their calls, so that only the first writes a header. */
export function inTurn<T>(path: string, signal: AbortSignal, work: () => Promise<T>): Promise<T> {
  return inLine(`given ${resolve(path)}`, signal, async () =>
    inLine(`real ${await realpath(path).catch(() => resolve(path))}`, signal, work),
  );
}

/**
 * Gathers all the bytes before it touches the file. So a source that fails leaves no trace, and one
 * that reads this same file ends. The bytes take the place of `ending`, which the file ends with.
 */
export async function appendWhole(
  path: string,
  produce: Producer,
  { ending, fsync, signal }: { ending: Uint8Array; fsync: boolean | undefined; signal: AbortSignal },
): Promise<void> {
  const spillPath = join(dirname(path), `.${basename(path).slice(0, 40)}.${randomUUID()}.tmp`);
  let spill: FileHandle | undefined;
  const held: Uint8Array[] = [];
  let heldBytes = 0;
  try {
    await produce(async (bytes) => {
      held.push(bytes);
      heldBytes += bytes.length;
      if (heldBytes < IN_MEMORY_BYTES) return;
      spill ??= await withDescriptors(() => open(spillPath, 'wx+', 0o600), signal);
      await fileSink(spill)(Buffer.concat(held.splice(0)));
      heldBytes = 0;
    });
    signal.throwIfAborted();
    // Both or neither: appends that each held one descriptor while waiting for another would deadlock.
    await spill?.close();
    const target = await withDescriptors(async () => {
      spill &&= await open(spillPath, 'r');
      return open(path, 'a').catch(async (error: unknown) => {
        await spill?.close();
        throw error;
      });
    }, signal);
    await addOrUndo(target, ending, async (file) => {
      const sink = fileSink(file);
      for await (const bytes of spill?.createReadStream({ start: 0, highWaterMark: IN_MEMORY_BYTES }) ?? []) {
        signal.throwIfAborted();
        await sink(bytes);
      }
      await sink(Buffer.concat(held));
      if (fsync) await file.sync();
    });
  } finally {
    if (spill) await spill.close().finally(() => rm(spillPath, { force: true }));
  }
}

async function addOrUndo(
  file: FileHandle,
  ending: Uint8Array,
  add: (file: FileHandle) => Promise<void>,
): Promise<void> {
  try {
    const kept = (await file.stat()).size - ending.length;
    if (ending.length > 0) await file.truncate(kept);
    await add(file).catch(async (error: unknown) => {
      await file.truncate(kept);
      await fileSink(file)(ending);
      throw error;
    });
  } finally {
    await file.close();
  }
}
