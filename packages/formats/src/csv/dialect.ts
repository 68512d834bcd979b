import { looseName } from '../columns/match.js';
import { hasSpaceAfter, maskForeignCells } from './quoted-cells.js';
import { isBlank } from './row-list.js';
import { Splitter } from './splitter.js';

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
  /** Titles and rows of another width. An unclosed quote counts half, since the sample may have cut it. */
  misfits: number;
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
  const compare = (a: Reading, b: Reading): number => a.misfits - b.misfits || b.width - a.width;
  const split = readings.filter(({ width }) => width > 1).sort(compare);
  return split.length === 0 ? [readings[0]!] : split.filter((other) => compare(split[0]!, other) === 0);
}

function readingsOf(sample: string, hints: Hints): Reading[] {
  return (hints.delimiter === undefined ? DELIMITERS : [hints.delimiter]).map((delimiter) => {
    const text = hints.delimiter === undefined ? maskForeignCells(sample, delimiter) : sample;
    const { all, isCut } = rowsOf(text, delimiter);
    const rows = all.slice(hints.mayHaveTitle ? headerIndex(all, hints.names) : 0);
    const header = rows[0]?.fields ?? [];
    const isTable = ({ fields }: SampleRow): boolean => fields.length === header.length;
    const agreeing = rows.filter(isTable).length;
    return {
      delimiter,
      firstLine: rows.length < all.length ? rows[0]!.line : 1,
      isSpaced:
        isSpaced(header) &&
        hasSpaceAfter(delimiter, sample) &&
        rows.filter(isTable).every(({ fields }) => isSpaced(fields)),
      width: header.length,
      agreeing,
      misfits: all.length - agreeing + (isCut ? 0.5 : 0),
      isPlain: !hints.mayHaveTitle || (looksLikeHeader(header) && hasNames(header, hints.names)),
    };
  });
}

function rowsOf(sample: string, delimiter: string): { all: SampleRow[]; isCut: boolean } {
  const all: SampleRow[] = [];
  let isCut = false;
  const splitter = new Splitter(delimiter, Infinity, 1, {
    row(fields, line) {
      if (!isCut) all.push({ fields, line });
    },
    unclosed() {
      isCut = true;
    },
    tooLong() {},
  });
  splitter.push(sample);
  splitter.end();
  return { all, isCut };
}

/** Rows are only passed over on good evidence: a header mistaken for a title would lose data in silence. */
function headerIndex(rows: SampleRow[], names: readonly string[]): number {
  const named = names.length === 0 ? -1 : rows.findIndex(({ fields }) => hasNames(fields, names));
  // A title or note may hold one name by chance.
  if (named !== -1 && (names.length > 1 || filled(rows[named]!.fields) > 1 || named === 0)) return named;
  const index = rows.findIndex((_, at) => at > 0 && isHeaderBelowTitle(rows, at));
  return Math.max(index, 0);
}

function isHeaderBelowTitle(rows: SampleRow[], index: number): boolean {
  const { fields, line } = rows[index]!;
  if (filled(fields) < 2 || fields.every(isFigure)) return false;
  const above = rows.slice(0, index);
  const below = rows.slice(index + 1);
  const agreeing = below.filter((row) => row.fields.length === fields.length).length;
  const followsGap = line > above.at(-1)!.line + 1;
  if (agreeing * 2 <= below.length && !(followsGap && below.length === 0)) return false;
  // One column of values such as `Smith, Jo`.
  if (fields.length === 2 && isSpaced(fields) && !followsGap) return false;
  if (above.every((row) => isTitle(row.fields, fields.length))) return true;
  const hasFigure = fields.some((field) => isFigure(field) && !isBlank(field));
  if (hasFigure) return false;
  if (index === 1 && isGroupRow(above[0]!.fields, fields, below)) return true;
  // A block of notes, such as `Exported:,2024-12-31`.
  const isNarrower = (row: SampleRow): boolean => filled(row.fields) < filled(fields);
  return followsGap && above.every(isNarrower);
}

/** Merged cells over a header, as in `Details,,,Values,,`. Words atop a column of figures show the real header. */
function isGroupRow(groups: string[], header: string[], below: SampleRow[]): boolean {
  if (isBlank(groups[0]!) || filled(groups) * 2 > header.length || filled(header) < header.length)
    return false;
  const isFigures = (at: number): boolean =>
    below.every(({ fields }) => /\d/.test(fields[at] ?? '') && isFigure(fields[at]!));
  return below.length > 1 && header.some((_, at) => isFigures(at));
}

function looksLikeHeader(fields: string[]): boolean {
  return filled(fields) * 2 > Math.max(fields.length, 2) && !/^#|:$/.test(fields[0]!);
}

/** One cell, perhaps padded by a spreadsheet, or a comment or prose that is not as wide as the table. */
function isTitle(fields: string[], width: number): boolean {
  if (isBlank(fields[0]!)) return false;
  return (
    filled(fields) === 1 || (fields.length !== width && (fields[0]!.startsWith('#') || isSpaced(fields)))
  );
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
