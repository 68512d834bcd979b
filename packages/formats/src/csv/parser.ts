import { looseName } from '../columns/match.js';
import { FormatError } from '../errors.js';
import { MAX_ROW_LENGTH, tooLong } from '../input/options.js';
import { Batch, type Parser } from '../input/parser.js';
import { bestDialects, type Dialect, type Hints, obviousDialect, SEP_LINE } from './dialect.js';
import { Opening } from './opening.js';
import type { CsvSettings } from './options.js';
import { type FieldSink, Splitter } from './splitter.js';
import { Table } from './table.js';

const SAMPLE_LINES = 30;
const UNCLOSED = 'the quote that opens this field is not closed. Inside quotes, a quote is written twice';

/** Holds the first lines until the dialect is known, then passes text to the splitter and its rows to the table. */
export class CsvParser implements Parser, FieldSink {
  private readonly maxRowLength: number;
  private readonly skipped: number;
  private opening: Opening | undefined;
  private triedObvious = false;
  private dialect: Dialect | undefined;
  private splitter: Splitter | undefined;
  private table: Table | undefined;
  private batch: Batch = new Batch();

  constructor(
    private readonly options: CsvSettings,
    private readonly file: string | undefined,
  ) {
    this.maxRowLength = options.maxRowLength ?? MAX_ROW_LENGTH;
    this.skipped = options.skipLines ?? 0;
    this.opening = new Opening(this.skipped, this.maxRowLength);
  }

  push(text: string, batch: Batch): void {
    this.batch = batch;
    this.splitter?.push(text);
    this.opening?.add(text);
    this.begin(false);
  }

  end(batch: Batch): void {
    this.batch = batch;
    this.begin(true);
    this.splitter!.end();
  }

  columnOf(key: PropertyKey): number | undefined {
    return (this.table?.keys.indexOf(String(key)) ?? -1) + 1 || undefined;
  }

  row(fields: string[], line: number): void {
    if (this.table === undefined) {
      if (line < this.dialect!.firstLine) return;
      const { header = true } = this.options;
      const cells = header === true ? fields : header || fields.map(() => '');
      this.table = new Table(cells, line, this.dialect!, this.options, this.file);
      if (header === true) return;
    }
    this.table.add(fields, line, this.batch);
  }

  unclosed(text: string, line: number, column: number): void {
    const error = new FormatError(UNCLOSED, { file: this.file, line, column });
    // The next row must not take the place of a broken header.
    if (this.table === undefined && (this.options.header ?? true) === true) throw error;
    this.batch.addBad(text, error);
  }

  tooLong(line: number): never {
    const reason = `${tooLong(this.maxRowLength)}; otherwise look for a quote that is not closed`;
    throw new FormatError(reason, { file: this.file, line });
  }

  private begin(ended: boolean): void {
    const { opening } = this;
    if (opening === undefined) return;
    const dialect = this.detect(opening, ended);
    if (dialect === undefined) return;
    this.opening = undefined;
    this.dialect = { ...dialect, firstLine: dialect.firstLine + this.skipped };
    this.splitter = new Splitter(dialect.delimiter, this.maxRowLength, this.skipped + 1, this);
    this.splitter.push(withoutSepLine(opening.text));
  }

  private detect(opening: Opening, ended: boolean): Dialect | undefined {
    if (!this.triedObvious) {
      const short = opening.sample(2, ended);
      if (short === undefined) return undefined;
      this.triedObvious = true;
      const obvious = obviousDialect(withoutSepLine(short), this.hints(short));
      if (obvious !== undefined) return obvious;
    }
    const sample = opening.sample(SAMPLE_LINES, ended);
    if (sample === undefined) return undefined;
    const dialects = bestDialects(withoutSepLine(sample), this.hints(sample));
    if (dialects.length === 1) return dialects[0];
    const choices = dialects.map(({ delimiter }) => JSON.stringify(delimiter)).join(' or ');
    const reason = `the fields could be separated by ${choices}. Set delimiter to the right one`;
    throw new FormatError(reason, { file: this.file, line: this.skipped + 1 });
  }

  private hints(sample: string): Hints {
    const { delimiter, header = true, skipLines, columns = {} } = this.options;
    return {
      delimiter: delimiter ?? SEP_LINE.exec(sample)?.[1],
      mayHaveTitle: header === true && skipLines === undefined,
      names: Object.keys(columns).map(looseName),
    };
  }
}

/** Leaves an empty line, so that line numbers hold. */
function withoutSepLine(text: string): string {
  return SEP_LINE.test(text) ? text.replace(/^[^\r\n]*/, '') : text;
}
