import { looseName } from '../columns/match.js';
import { isBlank, Splitter } from './splitter.js';

const DELIMITERS: readonly string[] = [',', ';', '\t', '|'];
export const SEP_LINE: RegExp = /^"?sep=([^"\r\n])"?[,;\t| ]*(?:[\r\n]|$)/i;

export interface Dialect {
  delimiter: string;
  /** Lines above this one are a title. */
  firstLine: number;
  /** A space follows every delimiter, as in `a, b, c`. */
  isSpaced: boolean;
}

export interface Hints {
  delimiter: string | undefined;
  mayHaveTitle: boolean;
  /** Columns that the caller has named, as loose names. */
  names: readonly string[];
}

interface SampleRow {
  fields: string[];
  line: number;
}

interface Reading extends Dialect {
  width: number;
  /** Rows as wide as the header, itself included. */
  agreeing: number;
  /** The first row is plainly the header. */
  isPlain: boolean;
}

/** The dialect if two lines leave no doubt, so that a live stream need not wait for more. */
export function obviousDialect(sample: string, hints: Hints): Dialect | undefined {
  const readings = readingsOf(sample, hints);
  const split = hints.delimiter === undefined ? readings.filter(({ width }) => width > 1) : readings;
  return split.length === 1 && split[0]!.isPlain && split[0]!.agreeing > 1 ? split[0] : undefined;
}

/** The dialects that fit the sample best: more than one if it is ambiguous. */
export function bestDialects(sample: string, hints: Hints): Dialect[] {
  const readings = readingsOf(sample, hints);
  const compare = (a: Reading, b: Reading): number => b.agreeing - a.agreeing || b.width - a.width;
  const split = readings.filter(({ width }) => width > 1).sort(compare);
  return split.length === 0 ? [readings[0]!] : split.filter((other) => compare(split[0]!, other) === 0);
}

function readingsOf(sample: string, hints: Hints): Reading[] {
  return (hints.delimiter === undefined ? DELIMITERS : [hints.delimiter]).map((delimiter) => {
    const all = rowsOf(sample, delimiter);
    const rows = all.slice(hints.mayHaveTitle ? headerIndex(all, hints.names) : 0);
    const header = rows[0]?.fields ?? [];
    const isTable = ({ fields }: SampleRow): boolean => fields.length === header.length;
    return {
      delimiter,
      firstLine: rows.length < all.length ? rows[0]!.line : 1,
      isSpaced: isSpaced(header) && rows.filter(isTable).every(({ fields }) => isSpaced(fields)),
      width: header.length,
      agreeing: rows.filter(isTable).length,
      isPlain: !hints.mayHaveTitle || (filled(header) > 1 && hasNames(header, hints.names)),
    };
  });
}

function rowsOf(sample: string, delimiter: string): SampleRow[] {
  const rows: SampleRow[] = [];
  const splitter = new Splitter(delimiter, Infinity, 1, {
    row: (fields, line) => void rows.push({ fields, line }),
    unclosed() {},
    tooLong() {},
  });
  splitter.push(sample);
  splitter.end();
  return rows;
}

/** Rows are only passed over on good evidence: a header mistaken for a title would lose data in silence. */
function headerIndex(rows: SampleRow[], names: readonly string[]): number {
  const named = names.length === 0 ? -1 : rows.findIndex(({ fields }) => hasNames(fields, names));
  // A title or note may hold one name by chance.
  if (named !== -1 && (names.length > 1 || filled(rows[named]!.fields) > 1 || named === 0)) return named;
  let widest = 0;
  let allTitles = true;
  for (const [index, { fields, line }] of rows.entries()) {
    const below = rows.slice(index + 1);
    const agreeing = below.filter((row) => row.fields.length === fields.length).length;
    const followsGap = index > 0 && line > rows[index - 1]!.line + 1;
    const isSetApart = followsGap && index <= agreeing && rows[0]!.fields.length !== fields.length;
    const isHeader = filled(fields) > Math.max(widest, 1) && agreeing * 2 > below.length;
    if (isHeader && (allTitles || isSetApart) && !isTitle(fields) && !fields.every(isFigure)) return index;
    if (!isTitle(fields)) {
      allTitles = false;
      widest = Math.max(widest, filled(fields));
    } else if (index > 0 && isHeader && allTitles && below.every((row) => isSpaced(row.fields))) {
      if (filled(fields) > 2 || followsGap) return index;
    } else if (index === 0 && isHeader && below.every((row) => isSpaced(row.fields))) {
      return 0;
    }
  }
  return 0;
}

/** One cell, perhaps padded by a spreadsheet; a comment; or prose that has commas. */
function isTitle(fields: string[]): boolean {
  return !isBlank(fields[0]!) && (filled(fields) === 1 || fields[0]!.startsWith('# ') || isSpaced(fields));
}

function isSpaced(fields: string[]): boolean {
  const rest = fields.slice(1);
  return rest.some((field) => field[0] === ' ') && !/^\s/.test(fields[0]!) && rest.every(isSpacedField);
}

/** The space before a quoted field is already gone. */
function isSpacedField(field: string): boolean {
  return field === '' || field[0] === ' ' || /[,;"\n]/.test(field);
}

function isFigure(field: string): boolean {
  return /^[\d\s.,+-]*$/.test(field);
}

function filled(fields: string[]): number {
  return fields.filter((field) => !isBlank(field)).length;
}

function hasNames(fields: string[], names: readonly string[]): boolean {
  if (names.length === 0) return true;
  const present = new Set(fields.map(looseName));
  return names.every((name) => present.has(name));
}
