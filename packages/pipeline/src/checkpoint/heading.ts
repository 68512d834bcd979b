import { createHash } from 'node:crypto';
import { isObject } from '@rivulet/core/internal';
import { CheckpointError, damagedError, versionError } from './error.js';

/** The first record of a checkpoint, which says what job the others belong to. */
export interface Heading {
  version: 1;
  by: 'id' | 'position';
  /** Hashed, since it may be long or hold a secret, as a signed URL does. */
  fingerprint: string | undefined;
}

export function headingOf(by: Heading['by'], fingerprint: string | undefined): Heading {
  return {
    version: 1,
    by,
    fingerprint: fingerprint && createHash('sha256').update(fingerprint).digest('hex'),
  };
}

export function checkHeading(saved: unknown, wanted: Heading, subject: string): void {
  if (!isObject(saved) || typeof saved.version !== 'number') throw damagedError(subject);
  if (saved.version !== wanted.version) throw versionError(subject, saved.version);
  const mismatch = (reason: string): Error =>
    new CheckpointError(
      'RIVULET_CHECKPOINT_MISMATCH',
      `${subject} ${reason}. Delete it to start over, or give this job another store`,
    );
  if (saved.by !== wanted.by) throw mismatch(`was not saved by ${wanted.by}`);
  if (saved.fingerprint !== wanted.fingerprint)
    throw mismatch('was saved with another fingerprint, so the input has changed');
}
