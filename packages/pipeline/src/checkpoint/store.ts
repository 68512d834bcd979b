/**
 * Where a checkpoint is kept, if not in a file: a list of records, each a line of text that the store need not
 * understand. A pipeline makes one call at a time, and stops if one fails.
 *
 * @example
 * ```ts
 * let list: string[] = [];
 * const store: CheckpointStore = {
 *   open: async () => list,
 *   append: async (records) => void list.push(...records),
 *   replace: async (records) => void (list = [...records]),
 *   close: async () => {},
 * };
 * ```
 */
export interface CheckpointStore {
  /** Takes the lock, if there is one, and gives the records in the order of writing: none for a new job. */
  open(): Promise<Iterable<string> | AsyncIterable<string>>;
  /** Adds records at the end. A crash may lose whole records, but must not leave a part of one. */
  append(records: readonly string[]): Promise<void>;
  /** Replaces all records in one step: a crash must leave the old ones or the new ones. */
  replace(records: readonly string[]): Promise<void>;
  /** Releases the lock. Called once for each `open` that succeeded. */
  close(): Promise<void>;
}
