import { unlink } from 'node:fs/promises';
import { hasCode, namePath } from '../errors.js';
import type { DeleteFileResult } from '../types.js';

export async function deleteFile(path: string): Promise<DeleteFileResult> {
  try {
    await unlink(path);
    return { path, deleted: true };
  } catch (error) {
    if (hasCode(error, 'ENOENT')) return { path, deleted: false };
    throw namePath(error, path);
  }
}
