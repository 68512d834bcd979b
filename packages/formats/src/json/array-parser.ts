import { FormatError } from '../errors.js';
import { tooLong } from '../input/options.js';
import type { Batch, Parser } from '../input/parser.js';
import { Position } from '../input/position.js';
import { Fault, type ValuePlan } from '../input/values.js';
import { Cutter } from './cutter.js';
import { Grammar } from './grammar.js';
import { RowParser } from './parse-row.js';

/** Streams the items of the array at `path`. What lies around it is checked and dropped. */
export class ArrayParser implements Parser {
  private readonly grammar: Grammar;
  private readonly rows: RowParser;
  private readonly cutter: Cutter = new Cutter();
  /** While a row is being cut, this stays at its start. */
  private readonly position: Position = new Position();
  /** The row so far, if one is being cut. */
  private row: string | undefined;
  private found = false;
  private inArray = false;
  private isBlank = true;

  constructor(
    private readonly file: string | undefined,
    private readonly plan: ValuePlan,
    private readonly path: readonly string[] | undefined,
  ) {
    this.rows = new RowParser(file, plan);
    // A character of a key takes at most six to write.
    const maxKeyLength = 6 * Math.max(0, ...(path ?? []).map((key) => key.length));
    const maxDepth = Math.max(plan.maxDepth, (path?.length ?? 0) + 1);
    this.grammar = new Grammar(maxDepth, { onValue: (code) => this.startsRow(code) }, maxKeyLength);
  }

  push(text: string, batch: Batch): void {
    let at = 0;
    while (at < text.length) at = this.row === undefined ? this.skip(text, at) : this.cut(text, at, batch);
  }

  end(batch: Batch): void {
    if (this.isBlank) throw this.error('the input is empty, which is not JSON');
    if (this.row !== undefined) {
      const { line, column } = this.position;
      const error = this.rows.explain(this.row, line, column);
      if (error !== undefined) throw error;
      // Inside an array, a number that meets the end of the input may have lost digits.
      if (this.inArray) this.position.advance(this.row);
      else this.deliver(this.row, batch);
    }
    try {
      this.grammar.end(0);
    } catch (fault) {
      throw this.errorOf(fault, '', 0);
    }
    if (this.path !== undefined && !this.found)
      throw this.error(`there is nothing at ${this.describePath()}`);
  }

  private startsRow(code: number): boolean {
    const { trail } = this.grammar;
    const depth = this.path?.length ?? 0;
    this.isBlank = false;
    if (this.inArray && trail.length > depth) return true;
    this.inArray = false;
    if (trail.length !== depth || this.path?.some((key, at) => key !== String(trail[at]))) return false;
    // These pause the scan too, so that `skip` can say where.
    if (this.found || code !== 91) return true;
    this.found = true;
    this.inArray = true;
    return false;
  }

  private skip(text: string, from: number): number {
    let at: number;
    try {
      at = this.grammar.scan(text, from);
    } catch (fault) {
      throw this.errorOf(fault, text, from);
    }
    this.position.advance(text.slice(from, at));
    if (at === text.length) return at;
    if (!this.inArray && this.path !== undefined) {
      throw this.error(`${this.describePath()} ${this.found ? 'occurs twice' : 'is not an array'}`);
    }
    this.row = '';
    return at;
  }

  private cut(text: string, from: number, batch: Batch): number {
    const { maxRowLength } = this.plan;
    const limit = Math.min(text.length, from + maxRowLength + 1 - this.row!.length);
    const end = this.cutter.cut(text, from, limit);
    const row = this.row + text.slice(from, end === -1 ? limit : end);
    if (row.length > maxRowLength) {
      throw this.error(
        tooLong(maxRowLength) + (this.inArray ? '' : ', or set arrayPath to stream an array inside it'),
      );
    }
    if (this.cutter.isLost) throw this.rows.explain(row, this.position.line, this.position.column);
    if (end === -1) this.row = row;
    else this.deliver(row, batch);
    return end === -1 ? limit : end;
  }

  private deliver(row: string, batch: Batch): void {
    this.rows.add(row, this.position.line, this.position.column, batch);
    this.position.advance(row);
    this.row = undefined;
    this.grammar.endValue();
  }

  private describePath(): string {
    return `arrayPath ${JSON.stringify(this.path?.join('.'))}`;
  }

  private errorOf(fault: unknown, text: string, from: number): unknown {
    if (!(fault instanceof Fault)) return fault;
    // A word may have begun in an earlier piece, on this same line.
    if (fault.offset < from) this.position.column -= from - fault.offset;
    else this.position.advance(text.slice(from, fault.offset));
    return this.error(fault.reason);
  }

  private error(reason: string): FormatError {
    return new FormatError(reason, {
      file: this.file,
      line: this.position.line,
      column: this.position.column,
    });
  }
}
