import { open } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import { withDescriptors } from '../descriptors.js';
import { hasCode, namePath, naming } from '../errors.js';

/** Makes the names in a folder survive a power cut. Windows cannot open a folder. */
export async function flushFolder(folder: string): Promise<void> {
  if (process.platform === 'win32') return;
  const handle = await naming(
    folder,
    withDescriptors(() => open(folder, 'r')),
  );
  try {
    await handle.sync();
  } catch (error) {
    if (!hasCode(error, 'EINVAL', 'ENOTSUP')) throw namePath(error, folder);
  } finally {
    await handle.close();
  }
}

/** Flushes the folders that name `folder` and its ancestors, up to `firstNew`. */
export async function flushParents(folder: string, firstNew: string): Promise<void> {
  const top = dirname(resolve(firstNew));
  for (let each = resolve(folder); each.length > top.length; each = dirname(each))
    await flushFolder(dirname(each));
}
