import {
  aFunction,
  argumentError,
  checkOptions,
  hasMethod,
  type Rule,
  type Rules,
  rule,
} from '@rivulet/core/internal';
import type { CheckpointStore } from './store.js';

/** Where progress is saved, and how a finished item is recognised: by `id`, or else by its position. */
export type CheckpointOptions<T> = {
  /** The path of a file, or a store of your own. */
  store: string | CheckpointStore;
  /** Names an item, the same on every start. The source may then change between starts. */
  id?: ((item: T) => string) | undefined;
  /** Stands for the input, such as a file's size and time. A checkpoint saved with another is refused. */
  fingerprint?: string | undefined;
} & ({ id: (item: T) => string } | { fingerprint: string });

const rules: Rules = {
  store: rule('a path, or a store with open, append, replace and close', (value) =>
    typeof value === 'string'
      ? value !== '' && !value.includes('\0')
      : ['open', 'append', 'replace', 'close'].every((method) => hasMethod(value, method)),
  ),
  id: aFunction,
  fingerprint: rule('a string that is not empty', (value) => typeof value === 'string' && value !== ''),
};

export const checkpointRule: Rule = (value, name) => {
  checkOptions(value, rules, name, ['store']);
  const { id, fingerprint } = value as { id?: unknown; fingerprint?: unknown };
  if (id !== undefined || fingerprint !== undefined) return;
  throw argumentError(
    TypeError,
    `${name} needs id, as in { store, id: (row) => row.id }, or a fingerprint of the input to resume by position`,
  );
};
