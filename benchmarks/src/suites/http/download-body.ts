import { ok, strictEqual } from 'node:assert';
import { createHash } from 'node:crypto';
import { open } from 'node:fs/promises';

const BLOCK_BYTES = 1e6;
const NOISE = createHash('shake256', { outputLength: 2 * BLOCK_BYTES }).digest();

/** A megabyte at a time, each different, so that one out of place is noticed. */
export function* blocks(megabytes: number): Generator<Buffer> {
  for (let index = 0; index < megabytes; index++) yield NOISE.subarray(index, index + BLOCK_BYTES);
}

export async function checkBody(path: string, megabytes: number): Promise<void> {
  const file = await open(path);
  try {
    strictEqual((await file.stat()).size, megabytes * BLOCK_BYTES);
    const buffer = Buffer.alloc(BLOCK_BYTES);
    for (const block of blocks(megabytes)) {
      await file.read(buffer, 0, BLOCK_BYTES);
      ok(buffer.equals(block), 'The file differs from what was served.');
    }
  } finally {
    await file.close();
  }
}
