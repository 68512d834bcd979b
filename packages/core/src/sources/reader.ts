/** What a reader gives when it has no item now, because it must wait or because it has ended. */
export const NONE: unique symbol = Symbol('none');

/** Reads a source without a promise for each item. The source is opened on the first `read`. */
export interface Reader<T> {
  /** Never throws: an error goes to the host. After `NONE` from a reader that has not ended, the host's `pump` is called. */
  read(): T | typeof NONE;
  /** Up to `count` items at once, from sources that can do so cheaply. */
  readMany?(count: number): T[];
  readonly ended: boolean;
  /** Closes the source unless it ended or threw by itself. What it returns is waited for. */
  close(): unknown;
}

export interface ReaderHost {
  /** There is something new to read. */
  pump(): void;
  failSource(error: unknown): void;
  /** For readers that loop: true when they must give `NONE` now. They will be read again. */
  mustPause(): boolean;
}
