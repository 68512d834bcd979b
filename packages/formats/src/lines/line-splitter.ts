import { FormatError } from '../errors.js';
import { tooLong } from '../input/options.js';
import type { Batch, Parser } from '../input/parser.js';

export type LineHandler = (text: string, line: number, batch: Batch) => void;

/** Cuts text at LF, CRLF and CR, looking at each character once. */
export class LineSplitter implements Parser {
  private partial = '';
  private line = 1;
  private afterReturn = false;

  constructor(
    private readonly file: string | undefined,
    private readonly maxLength: number,
    private readonly onLine: LineHandler,
  ) {}

  push(text: string, batch: Batch): void {
    let start = this.afterReturn && text.charCodeAt(0) === 10 ? 1 : 0;
    this.afterReturn = text.charCodeAt(text.length - 1) === 13;
    let feed = text.indexOf('\n', start);
    let carriage = text.indexOf('\r', start);
    while (feed !== -1 || carriage !== -1) {
      const end = carriage === -1 || (feed !== -1 && feed < carriage) ? feed : carriage;
      const whole = this.extend(text.slice(start, end));
      this.partial = '';
      this.onLine(whole, this.line++, batch);
      start = end === carriage && feed === end + 1 ? end + 2 : end + 1;
      if (feed !== -1 && feed < start) feed = text.indexOf('\n', start);
      if (carriage !== -1 && carriage < start) carriage = text.indexOf('\r', start);
    }
    this.partial = this.extend(text.slice(start));
  }

  end(batch: Batch): void {
    if (this.partial !== '') this.onLine(this.partial, this.line, batch);
  }

  private extend(piece: string): string {
    if (this.partial.length + piece.length <= this.maxLength) return this.partial + piece;
    throw new FormatError(tooLong(this.maxLength), { file: this.file, line: this.line });
  }
}
