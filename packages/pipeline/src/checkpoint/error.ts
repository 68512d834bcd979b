/** A checkpoint was refused, before any item was read. It is left as it was. */
export class CheckpointError extends Error {
  override readonly name: string = 'CheckpointError';
  readonly code:
    | 'RIVULET_CHECKPOINT_LOCKED'
    | 'RIVULET_CHECKPOINT_MISMATCH'
    | 'RIVULET_CHECKPOINT_UNREADABLE';

  constructor(code: CheckpointError['code'], message: string, options?: { cause?: unknown }) {
    super(message, options);
    this.code = code;
  }
}

/** `subject` is "The checkpoint", with its path if it has one. */
export function damagedError(subject: string): CheckpointError {
  return new CheckpointError(
    'RIVULET_CHECKPOINT_UNREADABLE',
    `${subject} is damaged. Delete it to start over`,
  );
}

export function versionError(subject: string, version: number): CheckpointError {
  return new CheckpointError(
    'RIVULET_CHECKPOINT_UNREADABLE',
    `${subject} has format version ${version}, which this @rivulet/pipeline cannot read. Upgrade the package`,
  );
}
