import { getSystemErrorMap } from 'node:util';
import type { RawPath } from './raw-path.js';

export interface Unreadable {
  kind: 'unreadable';
  path: RawPath;
  reason: string;
}

const systemErrors = getSystemErrorMap();

/** Words a file system error without Node's copy of the path. Any other error is a bug, and is thrown on. */
export function reasonFor(error: unknown): string {
  const { errno, code } = error as NodeJS.ErrnoException;
  if (errno === undefined) throw error;
  return `${systemErrors.get(errno)?.[1] ?? 'system error'} (${code})`;
}
