import { constants } from 'node:fs';
import { chmod, chown, copyFile as copyWhole } from 'node:fs/promises';
import { planDraft, publish } from '../atomic/draft.js';
import { refuseExisting } from '../atomic/write.js';
import { withDescriptors } from '../descriptors.js';
import type { Job } from '../options.js';
import type { FilePair } from '../types.js';
import { isSameFile, statSource } from './source-file.js';
import { streamFile } from './stream-file.js';

/** Up to this size the system copies a file in one call, which can neither report progress nor be aborted. */
const ONE_CALL_BYTES = 1024 * 1024;
const SPECIAL_MODES = 0o7000;
// Without EXCL the new file is truncated, after which ext4 flushes it on closing.
const FLAGS: number = constants.COPYFILE_EXCL;

/** A small new file takes four trips to the thread pool: stat, copy, link and unlink. */
export async function copyFile(pair: FilePair, job: Job): Promise<number> {
  const { from, to } = pair;
  const source = await statSource(from);
  const draft = await planDraft(to, job);
  if (draft.replaced?.ino === source.ino && (await isSameFile(from, to))) return 0;
  const { size, mode } = source;
  // The system's copy would trust a size of 0, and pass on a set-user-ID bit.
  if (size === 0 || size > ONE_CALL_BYTES || mode & SPECIAL_MODES || job.fsync) {
    await refuseExisting(to, job);
    return streamFile(pair, source, draft, job, (chunks) => chunks);
  }
  return publish(draft, job.signal, async () => {
    await withDescriptors(() => draft.create(() => copyWhole(from, draft.path, FLAGS)), job.signal);
    if (draft.replaced) {
      await draft.seal({
        chown: (uid, gid) => chown(draft.path, uid, gid),
        chmod: (kept) => chmod(draft.path, kept),
        sync: async () => {},
      });
    }
    job.onBytes(size, size);
    return size;
  });
}
