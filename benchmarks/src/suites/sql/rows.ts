/** Five mixed columns. */
export type Row = { id: number; name: string; score: number; active: boolean; created: Date };

export const COLUMNS = ['id', 'name', 'score', 'active', 'created'] as const;

const START_MS = Date.UTC(2024, 0, 1);

export function rowAt(id: number): Row {
  return {
    id,
    name: `customer ${id}`,
    score: id / 4,
    active: id % 2 === 0,
    created: new Date(START_MS + id * 1001),
  };
}

export function makeRows(count: number): Row[] {
  return Array.from({ length: count }, (_, id) => rowAt(id));
}

export function* generateRows(count: number): Generator<Row, void> {
  for (let id = 0; id < count; id++) yield rowAt(id);
}

/** Give it the result of `SELECT count(*), sum(id)`. */
export function checkLoaded(expected: number, count: unknown, idSum: unknown): void {
  if (Number(count) !== expected || Number(idSum) !== (expected * (expected - 1)) / 2) {
    throw new Error(`The table does not hold the ${expected} rows that were loaded`);
  }
}
