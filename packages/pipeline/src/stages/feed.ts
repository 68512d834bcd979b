import type { Reader, ReaderHost } from '@rivulet/core/internal';
import type { Execution } from '../builder/execution.js';
import type { Ticket } from '../checkpoint/ticket.js';

/** Whoever reads a feed. Errors do not travel this way: they go straight to the execution. */
export type FeedHost = Pick<ReaderHost, 'pump' | 'mustPause'>;

/** What is known of a feed's items before any is read. */
export interface Shape {
  /** How many there are; of batches, how many members. */
  readonly total: number | undefined;
  /** `total` comes from the source's, so it counts the items that a checkpoint skips. */
  readonly countsSkipped?: boolean | undefined;
  /** They come straight from `batch`. */
  readonly batches: boolean;
  /** They are batches or were made from batches, so few are buffered. */
  readonly bulky: boolean;
}

/** The lower end of a stage, read by the stage below with no promise for each item. */
export interface Feed<T> extends Reader<T> {
  readonly shape: Shape;
  /** Set by the reader, before the pipeline starts. */
  host: FeedHost;
  /** The ticket of the item last read. */
  readonly ticket: Ticket | undefined;
  /** No more is wanted: stops everything above. The execution does the waiting. */
  close(): void;
}

/** Attaches one stage below `input`, anew for each execution. */
export type Stage<T, R> = (input: Feed<T>, execution: Execution) => Feed<R>;
