export interface Order {
  id: number;
  customer: string;
  email: string;
  total: number;
  placed: string;
  note: string;
}

const NOTES = ['', 'Leave at the door', 'Ring twice, then wait', 'Gift', 'Marked "fragile"'];

/** Ids have one width, so that ten times the rows are ten times the bytes. */
export function* orders(count: number): Generator<Order> {
  for (let n = 0; n < count; n++) {
    yield {
      id: 10_000_000 + n,
      customer: `Customer ${n % 9973}`,
      email: `user${n % 9973}@example.com`,
      total: ((n * 37) % 100_000) / 100,
      placed: `2024-03-${10 + (n % 19)}`,
      note: NOTES[n % NOTES.length] as string,
    };
  }
}
