import type { FormatError } from '../errors.js';

/** A format. Throwing ends the reading, after the rows already added, whatever `onBadRow` is. */
export interface Parser {
  /** Takes the next piece of text, which may end anywhere, even inside a CRLF or a surrogate pair. */
  push(text: string, batch: Batch): void;
  end(batch: Batch): void;
  /** The column to report when the schema refuses this key of a row. */
  columnOf?(key: PropertyKey): number | undefined;
}

/** The rows of one piece of text, good and bad, in order. */
export class Batch {
  readonly rows: unknown[] = [];
  readonly lines: number[] = [];
  readonly columns: number[] = [];
  /** By index in `rows`. */
  errors: Map<number, FormatError> | undefined;

  /** `line` and `column` are where the row starts. */
  add(row: unknown, line: number, column = 1): void {
    if (column !== 1) this.columns[this.rows.length] = column;
    this.rows.push(row);
    this.lines.push(line);
  }

  /** A row for `onBadRow`. Without that option, reading ends here with the error. */
  addBad(row: unknown, error: FormatError): void {
    this.errors ??= new Map();
    this.errors.set(this.rows.length, error);
    this.add(row, error.line);
  }
}
