import type { Layout, Setting } from '../output/layout.js';
import { Refusal } from '../output/unwritable-error.js';
import { cellWriter } from './csv-cells.js';
import { existingTable, keysFor } from './csv-existing.js';
import { isRecord, kindOf } from './values.js';
import type { WriteCsvOptions } from './write-csv.js';

type Row = Record<string, unknown>;

export function csvLayout({ lineEnding, existing }: Setting, options: WriteCsvOptions): Layout<object> {
  const { columns, header = true, escapeFormulas = true } = options;
  const table = existing && existingTable(existing, options.delimiter, header);
  const delimiter = table?.delimiter ?? options.delimiter ?? ',';
  const fileHeader = header ? table?.firstRow : undefined;
  const cell = cellWriter(delimiter, escapeFormulas);
  /** The key for each column, or nothing for a column of the file that stays empty. */
  let keys: readonly (string | undefined)[] | undefined = fileHeader
    ? columns && keysFor(fileHeader, columns)
    : columns;
  let known = new Set(keys);
  let width = keys?.length ?? table?.firstRow?.length;
  let owesHeader = header && table?.firstRow === undefined;

  function endLine(line: string, cells: number): string {
    // A reader skips a row with nothing in it, unless a quote shows that it is meant.
    return line.length < cells ? `""${line}${lineEnding}` : line + lineEnding;
  }

  function headerLine(): string {
    if (!owesHeader) return '';
    owesHeader = false;
    if (!keys) return '';
    const names = keys.map((key, index) => cell(key, index));
    return endLine(names.join(delimiter), names.length);
  }

  function fromArray(values: unknown[]): string {
    width ??= values.length;
    if (values.length === 0) throw new Refusal('it has no cells');
    if (values.length !== width)
      throw new Refusal(`it has ${values.length} cells, and the table has ${width}`);
    if (fileHeader && columns)
      return fromKeys(Object.fromEntries(columns.map((key, at) => [key, values[at]])));
    let line = cell(values[0], 0);
    for (let index = 1; index < width; index++) line += delimiter + cell(values[index], index);
    return endLine(line, width);
  }

  function admit(row: Row, own: string[]): void {
    if (!keys && !fileHeader) {
      if (own.length === 0) throw new Refusal('it has no keys to name the columns. Give columns');
      if (width !== undefined && width !== own.length) {
        throw new Refusal(`it has ${own.length} cells, and the table has ${width}`);
      }
      keys = own;
      width = own.length;
    } else {
      const late = own.filter((key) => !known.has(key) && row[key] !== undefined);
      if (keys && late.length === 0) return;
      if (!fileHeader) {
        throw new Refusal(
          `the column ${JSON.stringify(late[0])} is not in the first row. List the columns to write in columns`,
        );
      }
      keys = keysFor(fileHeader, late, keys);
    }
    known = new Set(keys);
  }

  function fromKeys(row: Row): string {
    const names = keys as (string | undefined)[];
    let line = '';
    for (let index = 0; index < names.length; index++) {
      const key = names[index];
      // A class's getter counts, but not what every object inherits, such as `constructor`.
      const isGiven = key !== undefined && (Object.hasOwn(row, key) || !(key in Object.prototype));
      line += (index > 0 ? delimiter : '') + (isGiven ? cell(row[key], key) : '');
    }
    return endLine(line, names.length);
  }

  /** The usual row, which has exactly the header's keys in order. `for…in` reads those without a look-up. */
  function fromAlike(row: Row, names: readonly (string | undefined)[]): string | undefined {
    let line = '';
    let index = 0;
    for (const key in row) {
      if (key !== names[index]) return undefined;
      line = index++ === 0 ? cell(row[key], key) : line + delimiter + cell(row[key], key);
    }
    return index === names.length ? endLine(line, index) : undefined;
  }

  function fromRow(row: unknown): string {
    if (Array.isArray(row)) return fromArray(row);
    if (!isRecord(row))
      throw new Refusal(`a row must be a plain object or an array, and this is ${kindOf(row)}`);
    const alike = keys && fromAlike(row, keys);
    if (alike !== undefined) return alike;
    if (!columns) admit(row, Object.keys(row));
    return fromKeys(row);
  }

  if (columns) width = columns.length;
  return {
    row(row) {
      const line = fromRow(row);
      return owesHeader ? headerLine() + line : line;
    },
    end: headerLine,
  };
}
