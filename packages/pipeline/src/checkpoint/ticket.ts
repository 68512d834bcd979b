/** Stands for one item of the source, and counts what came of it that is still on its way. It starts at one. */
export interface Ticket {
  add(count: number): void;
  /** One descendant finished, was filtered out or was dead-lettered. */
  done(): void;
  /** One descendant failed, so the item is redone on the next start. */
  fail(): void;
}

/** What a running pipeline sees of its checkpoint. */
export interface Progress<T> {
  /** How many items will be skipped for certain. By id that is 0, as the source may no longer have them. */
  readonly sureSkips: number;
  /**
   * Called for each item in source order. `undefined` means that an earlier start finished it.
   * May throw (a bad id), which is an error of the source.
   */
  admit(item: T): Ticket | undefined;
  /** Flushes and unlocks. Always awaited before the pipeline settles. */
  close(): Promise<void>;
}
