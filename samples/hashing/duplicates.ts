import type { Digest } from './hash-file.js';
import type { FileEntry } from './walk.js';

export interface DuplicateGroup {
  digest: string;
  files: FileEntry[];
  /** What keeping one copy would free. Hard links to one file are one copy. */
  spareBytes: number;
}

const EMPTY_SHA256 = 'e3b0c44298fc1c149afbf4c8996fb92427ae41e4649b934ca495991b7852b855';

/** Groups of non-empty files with the same content, the most wasteful first. */
export function findDuplicates(files: FileEntry[], digests: Digest[]): DuplicateGroup[] {
  const byDigest = new Map<string, FileEntry[]>();
  digests.forEach((digest, i) => {
    if (typeof digest !== 'string' || digest === EMPTY_SHA256) return;
    const same = byDigest.get(digest);
    if (same) same.push(files[i]!);
    else byDigest.set(digest, [files[i]!]);
  });

  const groups: DuplicateGroup[] = [];
  for (const [digest, same] of byDigest) {
    if (same.length === 1) continue;
    const copies = new Set(same.map((file) => file.inode ?? file)).size;
    groups.push({ digest, files: same, spareBytes: (copies - 1) * same[0]!.size });
  }
  return groups.sort((a, b) => b.spareBytes - a.spareBytes || b.files[0]!.size - a.files[0]!.size);
}
