import { randomUUID } from 'node:crypto';
import { type FileHandle, open, realpath, rm } from 'node:fs/promises';
import { basename, dirname, join, resolve } from 'node:path';
import { withDescriptors } from '@rivulet/io/internal';
import { fileSink, type Producer } from './sink.js';
import { untilAborted } from './to-stream.js';

const IN_MEMORY_BYTES = 1024 * 1024;

const lastInLine = new Map<string, Promise<unknown>>();

async function inLine<T>(key: string, signal: AbortSignal, work: () => Promise<T>): Promise<T> {
  const ahead = lastInLine.get(key) ?? Promise.resolve();
  const result = untilAborted(ahead, signal).then(work);
  const done = Promise.allSettled([ahead, result]).then(() => {
    if (lastInLine.get(key) === done) lastInLine.delete(key);
  });
  lastInLine.set(key, done);
  return result;
}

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
    await addOrUndo(path, ending, signal, async (file) => {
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
  path: string,
  ending: Uint8Array,
  signal: AbortSignal,
  add: (file: FileHandle) => Promise<void>,
): Promise<void> {
  const file = await withDescriptors(() => open(path, 'a'), signal);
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
