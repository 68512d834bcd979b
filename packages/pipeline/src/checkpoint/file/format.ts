import { createHash } from 'node:crypto';
import type { FileHandle } from 'node:fs/promises';
import { CheckpointError, damagedError, versionError } from '../error.js';

// This format is permanent, and is described in docs/checkpoints.md.

export const FIRST_LINE = '#rivulet-checkpoint 1\n';
const CHECKSUM_LENGTH = 8;
const CHUNK_BYTES = 64 * 1024;
const NEWLINE = 10;

function checksum(record: string): string {
  return createHash('sha256').update(record).digest('hex').slice(0, CHECKSUM_LENGTH);
}

export function encode(records: readonly string[]): string {
  return records.map((record) => `${checksum(record)} ${record}\n`).join('');
}

export function foreignFileError(path: string): CheckpointError {
  return new CheckpointError(
    'RIVULET_CHECKPOINT_UNREADABLE',
    `${JSON.stringify(path)} is not a checkpoint file, and was left alone. Give checkpoint.store another path`,
  );
}

/** Passes an empty file, and one that was cut within its first line. */
export async function checkFirstLine(handle: FileHandle, path: string, subject: string): Promise<void> {
  const { buffer, bytesRead } = await handle.read(Buffer.alloc(64), 0, 64, 0);
  const start = buffer.toString('latin1', 0, bytesRead);
  if (start.startsWith(FIRST_LINE) || FIRST_LINE.startsWith(start)) return;
  const version = /^#rivulet-checkpoint (\d+)\n/.exec(start)?.[1];
  throw version ? versionError(subject, Number(version)) : foreignFileError(path);
}

/** Yields the sound records, and returns the offset at which the last whole line ends. */
export async function* readRecords(handle: FileHandle, subject: string): AsyncGenerator<string, number> {
  let end = FIRST_LINE.length;
  let parts: Buffer[] = [];
  for (let offset = end; ; ) {
    const { buffer, bytesRead } = await handle.read(Buffer.allocUnsafe(CHUNK_BYTES), 0, CHUNK_BYTES, offset);
    if (bytesRead === 0) return end;
    const chunk = buffer.subarray(0, bytesRead);
    let from = 0;
    for (let to = chunk.indexOf(NEWLINE); to !== -1; to = chunk.indexOf(NEWLINE, from)) {
      const line = Buffer.concat([...parts, chunk.subarray(from, to)]).toString();
      const record = line.slice(CHECKSUM_LENGTH + 1);
      if (line.startsWith(`${checksum(record)} `)) yield record;
      // Losing any other record only means that its items are redone, but the first says whose they are.
      else if (end === FIRST_LINE.length) throw damagedError(subject);
      parts = [];
      from = to + 1;
      end = offset + from;
    }
    parts.push(chunk.subarray(from));
    offset += bytesRead;
  }
}
