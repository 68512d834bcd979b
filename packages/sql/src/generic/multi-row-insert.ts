import { unfitValue } from '../unfit-value.js';

export interface MultiRowInsert {
  /** Up to and including `VALUES `. */
  readonly prefix: string;
  readonly suffix?: string;
  /** The columns' names, for errors. */
  readonly columns: readonly string[];
  /** `position` counts a statement's parameters from 1. */
  placeholder(position: number, column: number): string;
  readonly maxParameters: number;
  readonly maxBytes?: number;
  readonly maxRows?: number;
}

export interface InsertStatement {
  readonly sql: string;
  readonly params: unknown[];
  /** The position of its first row among all the rows. */
  readonly firstRow: number;
  readonly rowCount: number;
}

// Room for a placeholder, a type, a length, or a value that is neither text nor bytes.
const BYTES_PER_VALUE = 40;

function sizeOf(value: unknown): number {
  if (typeof value === 'string') return BYTES_PER_VALUE + Buffer.byteLength(value);
  return BYTES_PER_VALUE + (value instanceof Uint8Array ? value.byteLength : 0);
}

/** Splits rows of checked values into as few statements as the server's limits allow. */
export function* multiRowInserts(
  insert: MultiRowInsert,
  rows: Iterable<readonly unknown[]>,
): Generator<InsertStatement, void> {
  const { prefix, suffix = '', columns, maxParameters, maxBytes = Infinity, maxRows = Infinity } = insert;
  const room = maxBytes - Buffer.byteLength(prefix + suffix);
  let tuples: string[] = [];
  let params: unknown[] = [];
  let bytes = 0;
  let firstRow = 0;
  const statement = (): InsertStatement => ({
    sql: prefix + tuples.join(',') + suffix,
    params,
    firstRow,
    rowCount: tuples.length,
  });
  for (const values of rows) {
    const sizes = values.map(sizeOf);
    const size = sizes.reduce((sum, each) => sum + each, 3);
    if (size > room) {
      const largest = columns[sizes.indexOf(Math.max(...sizes))] ?? '';
      throw unfitValue(
        firstRow + tuples.length,
        largest,
        `makes its row larger than the limit of ${maxBytes} bytes`,
      );
    }
    const full =
      tuples.length >= maxRows || params.length + values.length > maxParameters || bytes + size > room;
    if (full && tuples.length > 0) {
      yield statement();
      firstRow += tuples.length;
      tuples = [];
      params = [];
      bytes = 0;
    }
    tuples.push(
      `(${values.map((value, column) => insert.placeholder(params.push(value), column)).join(',')})`,
    );
    bytes += size;
  }
  if (tuples.length > 0) yield statement();
}
