import Papa from 'papaparse';
import { PartialRow } from './partial-row.js';
import { CR, LF, RowScanner } from './row-scanner.js';

type Ending = '\n' | '\r\n' | '\r';

export interface FieldSink {
  /** Not called for empty rows. */
  row(fields: string[], line: number): void;
  unclosed(text: string, line: number, column: number): void;
  /** Must throw, unless `maxRowLength` is infinite. */
  tooLong(line: number): void;
}

export function isBlank(field: string): boolean {
  return field.trim() === '';
}

/** Cuts text into rows of fields. Neighbouring rows with the same line ending go to Papa Parse together. */
export class Splitter {
  private readonly partial: PartialRow;
  private afterReturn = false;
  /** The line of each row not yet parsed, negated if it has quotes: `"",""` is data and `,` is an empty row. */
  private lines: number[] = [];

  constructor(
    private readonly delimiter: string,
    private readonly maxRowLength: number,
    private line: number,
    private readonly sink: FieldSink,
  ) {
    this.partial = new PartialRow(delimiter.charCodeAt(0));
  }

  push(text: string): void {
    if (text === '') return;
    const piece = this.afterReturn && text.charCodeAt(0) === LF ? text.slice(1) : text;
    this.afterReturn = false;
    if (this.partial.add(piece) || this.partial.text.length > this.maxRowLength) this.split(false);
  }

  end(): void {
    this.split(true);
  }

  private split(isLast: boolean): void {
    const text = this.partial.take();
    const scanner = new RowScanner(text, this.delimiter.charCodeAt(0), isLast);
    let ending: Ending = '\n';
    let parsed = 0;
    let start = 0;
    while (start < text.length) {
      const verdict = scanner.scan(start);
      const isTooLong = scanner.reach - start > this.maxRowLength;
      if (verdict === 'partial' && !isTooLong) break;
      const { end } = scanner;
      const own = endingAt(text, end);
      const isRegular = verdict === 'whole' && !isTooLong && !scanner.repairs && end < text.length;
      if (!isRegular || own !== ending) {
        this.deliver(text.slice(parsed, start), ending);
        parsed = isRegular ? start : end + own.length;
        ending = own;
      }
      if (isTooLong) this.sink.tooLong(this.line);
      if (verdict === 'unclosed') {
        const [fields] = this.parse(`${scanner.repaired(start, scanner.opening)}\n`, '\n');
        this.sink.unclosed(text.slice(start, end), this.line + scanner.breaks, fields!.length);
      } else {
        this.lines.push(scanner.hasQuotes ? -this.line : this.line);
        if (!isRegular) this.deliver(`${scanner.repaired(start, end)}\n`, '\n');
      }
      this.line += scanner.breaks + 1;
      start = end + own.length;
    }
    this.deliver(text.slice(parsed, start), ending);
    if (start < text.length) this.partial.add(text.slice(start));
    else this.afterReturn = text.charCodeAt(text.length - 1) === CR;
  }

  private deliver(text: string, ending: Ending): void {
    if (text === '') return;
    const { lines } = this;
    this.lines = [];
    const rows = this.parse(text, ending);
    for (let index = 0; index < rows.length; index++) {
      const fields = rows[index]!;
      const line = lines[index]!;
      if (line < 0 || !fields.every(isBlank)) this.sink.row(fields, Math.abs(line));
    }
  }

  private parse(text: string, newline: Ending): string[][] {
    // Its "fast mode" splits twice, and is the slower one.
    const parser = new Papa.Parser({ delimiter: this.delimiter, newline, fastMode: false });
    return (parser.parse(text, 0, true) as { data: string[][] }).data;
  }
}

function endingAt(text: string, at: number): Ending {
  if (at === text.length || text.charCodeAt(at) === LF) return '\n';
  return text.charCodeAt(at + 1) === LF ? '\r\n' : '\r';
}
