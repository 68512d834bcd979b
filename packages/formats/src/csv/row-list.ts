import Papa from 'papaparse';

export interface RowSink {
  /** Not called for empty rows. */
  row(fields: string[], line: number): void;
}

export function isBlank(field: string): boolean {
  return field.trim() === '';
}

/** Takes whole, well-formed rows that each end in a line feed. */
export function parseQuoted(text: string, delimiter: string): string[][] {
  // Its "fast mode" splits twice, and is the slower one.
  const parser = new Papa.Parser({ delimiter, newline: '\n', fastMode: false });
  return (parser.parse(text, 0, true) as { data: string[][] }).data;
}

const QUOTED = -1;

/**
 * The measured rows of one piece of text. Those with quotes go to Papa Parse together. The others need only
 * cutting at each delimiter, which is done as they are delivered, so that their fields are short-lived.
 */
export class RowList {
  /** The line, start and end of each row. */
  private places: number[] = [];
  private quoted = '';
  private nextDelimiter = -1;
  /** Of the last row that was cut. */
  private width = 0;

  constructor(
    private readonly text: string,
    private readonly delimiter: string,
  ) {}

  addPlain(line: number, start: number, end: number): void {
    this.places.push(line, start, end);
  }

  addQuoted(line: number, row: string): void {
    this.places.push(line, QUOTED, QUOTED);
    this.quoted += `${row}\n`;
  }

  /** Empties the list. */
  deliver(sink: RowSink): void {
    const { places } = this;
    const parsed = this.quoted === '' ? [] : parseQuoted(this.quoted, this.delimiter);
    this.places = [];
    this.quoted = '';
    for (let at = 0, next = 0; at < places.length; at += 3) {
      const start = places[at + 1]!;
      const fields = start === QUOTED ? parsed[next++]! : this.cut(start, places[at + 2]!);
      // `"",""` is data, and `,` is an empty row.
      if (start === QUOTED || !fields.every(isBlank)) sink.row(fields, places[at]!);
    }
  }

  private cut(start: number, end: number): string[] {
    const { text, delimiter } = this;
    const fields = new Array<string>(this.width);
    // Kept from row to row, or rows with no delimiter would each search the rest of the text.
    let next = this.nextDelimiter;
    let count = 0;
    for (let from = start; from <= end; from = next + 1) {
      if (next < from) next = text.indexOf(delimiter, from);
      if (next === -1) next = text.length;
      fields[count++] = text.slice(from, Math.min(next, end));
    }
    if (count < fields.length) fields.length = count;
    this.nextDelimiter = next;
    this.width = count;
    return fields;
  }
}
