import { lstat, rename, unlink } from 'node:fs/promises';

/** Moves `path` to `path.1`, that to `path.2` and so on. The file past `maxFiles` is overwritten. */
export async function rotate(path: string, maxFiles: number): Promise<void> {
  if (maxFiles === 1) return unlink(path);
  let last = 1;
  while (last < maxFiles - 1 && (await lstat(`${path}.${last}`).catch(() => undefined))) last++;
  for (let to = last; to > 1; to--) await rename(`${path}.${to - 1}`, `${path}.${to}`);
  await rename(path, `${path}.1`);
}

/** The bytes left before rotation. Devices, pipes and links are not ours to rename, so they never fill up. */
export async function roomIn(path: string, maxBytes: number): Promise<number> {
  const stats = await lstat(path).catch(() => undefined);
  if (stats === undefined) return maxBytes;
  return stats.isFile() ? maxBytes - stats.size : Infinity;
}
