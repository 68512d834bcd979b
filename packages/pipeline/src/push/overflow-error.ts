/** An item was pushed into a full source whose `whenFull` is `'fail'`. */
export class OverflowError extends Error {
  override readonly name: string = 'OverflowError';
  readonly code = 'RIVULET_OVERFLOW' as const;
  readonly capacity: number;

  constructor(capacity: number) {
    super(
      `An item was pushed while ${capacity} were waiting to be read. ` +
        "Raise capacity, await enqueue(), or set whenFull to 'drop-oldest' or 'drop-newest'",
    );
    this.capacity = capacity;
  }
}
