import { readFile as readWhole } from 'node:fs/promises';
import { withDescriptors } from '../descriptors.js';
import { naming } from '../errors.js';

export function readFile(path: string, signal: AbortSignal): Promise<Buffer> {
  return withDescriptors(() => naming(path, readWhole(path, { signal })), signal);
}
