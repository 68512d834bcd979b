import { warn } from '@rivulet/core/internal';

export function warnOfFallback(label: string, cause: unknown): void {
  warn(`${label} goes on under its local limit`, { cause });
}

/** Of two processes that give one id different settings, the one that began to use it later wins. */
export function warnOfReplacement(label: string, theirs: string, ours: string): void {
  warn(`${label} now has ${theirs}, from a process that began to use it later. This one gave ${ours}`);
}
