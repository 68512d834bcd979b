import { readlink, symlink } from 'node:fs/promises';
import { dirname } from 'node:path';
import { planDraft, publish } from '../atomic/draft.js';
import { flushFolder } from '../atomic/flush.js';
import { existsError, hasCode, namePath, naming } from '../errors.js';
import { isSameFile } from '../files/source-file.js';
import type { Job } from '../options.js';
import type { FilePair } from '../types.js';

/** Makes a link with the same text, so that relative links within a tree point into its copy. */
export async function copyLink({ from, to }: FilePair, job: Job): Promise<void> {
  const text = await naming(from, readlink(from, 'buffer'));
  if (!job.overwrite) {
    await symlink(text, to).catch((error: unknown) => {
      throw hasCode(error, 'EEXIST') ? existsError(to) : namePath(error, to);
    });
    if (job.fsync) await flushFolder(dirname(to));
    return;
  }
  const draft = await planDraft(to, job);
  // A link to the very file that it would replace: the file is the only copy.
  if (draft.replaced && (await isSameFile(from, to).catch(() => false))) return;
  await publish(draft, job.signal, () => draft.create(() => symlink(text, draft.path)));
}
