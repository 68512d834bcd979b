/** Work was offered to a full queue or push source whose `whenFull` is `'fail'`. */
export class OverflowError extends Error {
  override readonly name: string = 'OverflowError';
  readonly code = 'RIVULET_OVERFLOW' as const;
  readonly capacity: number;

  constructor(capacity: number, message = `The capacity of ${capacity} is used up`) {
    super(message);
    this.capacity = capacity;
  }
}
