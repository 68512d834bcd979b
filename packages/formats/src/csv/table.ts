import { type Convert, converterFor } from '../columns/convert.js';
import { matchNames } from '../columns/match.js';
import { Ambiguity, Misfit } from '../columns/refusals.js';
import { FormatError } from '../errors.js';
import type { Batch } from '../input/parser.js';
import { printable } from '../input/schema.js';
import type { Dialect } from './dialect.js';
import { keysFor } from './header.js';
import { type CsvSettings, schemaKeys } from './options.js';
import { isBlank } from './row-list.js';

/** Turns the fields of each row into an object, by the header. */
export class Table {
  readonly keys: string[];
  /** Fields up to the last named one. Those after it come of a delimiter at the end of each line. */
  private readonly width: number;
  /** Copied for each row. Its keys are own properties, so assigning to `__proto__` stores a value. */
  private readonly template: Record<string, unknown>;
  private readonly typed: { index: number; convert: Convert }[] = [];
  private readonly trims: boolean;

  constructor(
    cells: readonly string[],
    line: number,
    dialect: Dialect,
    options: CsvSettings,
    private readonly file: string | undefined,
  ) {
    const names = cells.map((cell) => cell.trim());
    const columns = Object.entries(options.columns ?? {});
    const wanted = [...columns.map(([name]) => name), ...schemaKeys(options.schema)];
    this.keys = matchNames(keysFor(names), wanted);
    const places = columns.map(([name]) => this.keys.indexOf(name));
    for (const [at, [name, type]] of columns.entries()) {
      if (places[at] === -1) {
        const reason = `the header has no column ${quoted(name)}. If this line is not the header, set skipLines, header or delimiter`;
        throw new FormatError(reason, { file, line });
      }
      this.typed.push({ index: places[at]!, convert: converterFor(type, options, dialect.delimiter) });
    }
    this.typed.sort((a, b) => a.index - b.index);
    const named = options.header === false ? names.length : names.findLastIndex(Boolean) + 1;
    this.width = Math.max(named, ...places.map((place) => place + 1));
    this.template = Object.fromEntries(this.keys.slice(0, this.width).map((key) => [key, '']));
    this.trims = options.trim ?? dialect.isSpaced;
  }

  add(fields: string[], line: number, batch: Batch): void {
    const { keys, width } = this;
    if (fields.length !== width && !this.fits(fields)) {
      const reason = `expected ${width} ${width === 1 ? 'field' : 'fields'}, found ${fields.length}. If the header or delimiter was mistaken, set skipLines or delimiter`;
      const column = Math.min(fields.length, keys.length) + 1;
      batch.addBad(fields, new FormatError(reason, { file: this.file, line, column }));
      return;
    }
    const values = this.trims ? fields.map((field) => field.trim()) : fields;
    const row = { ...this.template };
    fill(row, keys, values, width);
    for (let index = width; index < values.length; index++) {
      if (!isBlank(values[index]!)) row[keys[index]!] = values[index];
    }
    for (const { index, convert } of this.typed) {
      try {
        row[keys[index]!] = convert(values[index]!);
      } catch (cause) {
        fill(row, keys, values, width);
        batch.addBad(row, this.refusal(cause, line, index));
        return;
      }
    }
    batch.add(row, line);
  }

  private fits(fields: string[]): boolean {
    return fields.length > this.width && fields.slice(this.keys.length).every(isBlank);
  }

  private refusal(cause: unknown, line: number, index: number): FormatError {
    const place = { file: this.file, line, column: index + 1 };
    const name = quoted(this.keys[index]!);
    // Not a fault of the row: skipping it would drop good data.
    if (cause instanceof Ambiguity) throw new FormatError(`${name} ${cause.reason}`, place);
    if (cause instanceof Misfit) return new FormatError(`${name} ${cause.reason}`, place);
    return new FormatError(`the function for ${name} threw`, place, { cause });
  }
}

/** A store of its own for each of the first columns sees one key, which V8 makes several times faster. */
function fill(row: Record<string, unknown>, keys: string[], values: string[], width: number): void {
  if (width > 0) row[keys[0]!] = values[0];
  if (width > 1) row[keys[1]!] = values[1];
  if (width > 2) row[keys[2]!] = values[2];
  if (width > 3) row[keys[3]!] = values[3];
  if (width > 4) row[keys[4]!] = values[4];
  if (width > 5) row[keys[5]!] = values[5];
  if (width > 6) row[keys[6]!] = values[6];
  if (width > 7) row[keys[7]!] = values[7];
  for (let index = 8; index < width; index++) row[keys[index]!] = values[index];
}

function quoted(name: string): string {
  return `"${printable(name)}"`;
}
