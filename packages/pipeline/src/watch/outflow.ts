/** The state of a stage's lower end. */
export interface Outflow {
  itemsOut: number;
  /** Only of `cases`. */
  unmatched?: number;
  /** Finished items whose results have not all been read by the stage below. */
  unread: number;
  /** The stage below could read one now. */
  isReady: boolean;
  /** Running tasks that only wait for room to pass on more. */
  heldBack: number;
}
