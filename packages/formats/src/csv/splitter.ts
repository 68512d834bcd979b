import { PartialRow } from './partial-row.js';
import { parseQuoted, RowList, type RowSink } from './row-list.js';
import { CR, LF, RowScanner } from './row-scanner.js';

export interface FieldSink extends RowSink {
  unclosed(text: string, line: number, column: number): void;
  /** Must throw, unless `maxRowLength` is infinite. */
  tooLong(line: number): void;
}

/** Cuts text, which comes in pieces that may end anywhere, into rows of fields. */
export class Splitter {
  private readonly partial: PartialRow;
  private afterReturn = false;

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
    const { delimiter, sink } = this;
    const text = this.partial.take();
    const scanner = new RowScanner(text, delimiter.charCodeAt(0), isLast);
    const rows = new RowList(text, delimiter);
    let start = 0;
    while (start < text.length) {
      const verdict = scanner.scan(start);
      const isTooLong = scanner.reach - start > this.maxRowLength;
      if (verdict === 'partial' && !isTooLong) break;
      const { end } = scanner;
      if (isTooLong || verdict === 'unclosed') rows.deliver(sink);
      if (isTooLong) sink.tooLong(this.line);
      if (verdict === 'unclosed') {
        const [fields] = parseQuoted(`${scanner.repaired(start, scanner.opening)}\n`, delimiter);
        sink.unclosed(text.slice(start, end), this.line + scanner.breaks, fields!.length);
      } else if (scanner.hasQuotes) rows.addQuoted(this.line, scanner.repaired(start, end));
      else rows.addPlain(this.line, start, end);
      this.line += scanner.breaks + 1;
      start = end + (text.charCodeAt(end) === CR && text.startsWith('\n', end + 1) ? 2 : 1);
    }
    rows.deliver(sink);
    if (start < text.length) this.partial.add(text.slice(start));
    else this.afterReturn = text.charCodeAt(text.length - 1) === CR;
  }
}
