import type { Dirent } from 'node:fs';
import { readdir } from 'node:fs/promises';
import { withDescriptors } from '../descriptors.js';
import { naming } from '../errors.js';

/** All at once, so that a walk holds no descriptor and never meets the files that its own run writes. */
export async function listFolder(path: string, signal: AbortSignal | undefined): Promise<Dirent[]> {
  const entries = await withDescriptors(() => naming(path, readdir(path, { withFileTypes: true })), signal);
  return entries.sort((a, b) => (a.name < b.name ? -1 : 1));
}
