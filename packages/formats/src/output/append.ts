import { type FileHandle, realpath } from 'node:fs/promises';
import { resolve } from 'node:path';
import { AppendFiles } from './append-files.js';
import { inLine } from './in-line.js';
import { fileSink, type Producer } from './sink.js';

const IN_MEMORY_BYTES = 1024 * 1024;

/** Appends to one file take turns, in the order of their calls, so that only the first writes a header. */
export function inTurn<T>(path: string, signal: AbortSignal, work: () => Promise<T>): Promise<T> {
  return inLine(`given ${resolve(path)}`, signal, async () =>
    inLine(`real ${await realpath(path).catch(() => resolve(path))}`, signal, work),
  );
}

interface AppendOptions {
  ending: Uint8Array;
  fsync: boolean | undefined;
  signal: AbortSignal;
  /** Called once no further descriptor will be needed, if that is so before the source is read. */
  onOpen: (() => void) | undefined;
}

/**
 * Gathers all the bytes before it touches the file. So a source that fails leaves no trace, and one
 * that reads this same file ends. The bytes take the place of `ending`, which the file ends with.
 */
export async function appendWhole(
  path: string,
  produce: Producer,
  { ending, fsync, signal, onOpen }: AppendOptions,
): Promise<void> {
  const files = new AppendFiles(path, signal);
  const held: Uint8Array[] = [];
  let heldBytes = 0;
  try {
    if (onOpen) await files.reserve(onOpen);
    await produce(async (bytes) => {
      held.push(bytes);
      heldBytes += bytes.length;
      if (heldBytes < IN_MEMORY_BYTES) return;
      await fileSink(await files.openSpill())(Buffer.concat(held.splice(0)));
      heldBytes = 0;
    });
    signal.throwIfAborted();
    await addOrUndo(await files.openTarget(), ending, async (file) => {
      const sink = fileSink(file);
      const spilled = files.spill?.createReadStream({ start: 0, highWaterMark: IN_MEMORY_BYTES });
      for await (const bytes of spilled ?? []) {
        signal.throwIfAborted();
        await sink(bytes);
      }
      await sink(Buffer.concat(held));
      if (fsync) await file.sync();
    });
  } finally {
    await files.close();
  }
}

async function addOrUndo(
  file: FileHandle,
  ending: Uint8Array,
  add: (file: FileHandle) => Promise<void>,
): Promise<void> {
  const kept = (await file.stat()).size - ending.length;
  if (ending.length > 0) await file.truncate(kept);
  await add(file).catch(async (error: unknown) => {
    await file.truncate(kept);
    await fileSink(file)(ending);
    throw error;
  });
}
