import type { Write } from '../adapter.js';
import { type Driver, type DriverTable, MAX } from './driver.js';
import type { Cell, MssqlColumn } from './encode.js';
import { pathOf } from './quote.js';

// The driver takes a decimal as a float, and multiplies it by a power of ten.
const EXACT_DIGITS = 15;
// Every code page agrees on these.
const ASCII = /^[\t\n\r -~]*$/;

/** A column's type in the driver, and how to give it a cell: `undefined` if the driver would change it. */
type Native = readonly [type: unknown, convert: (cell: string) => unknown];

const same = (cell: unknown): unknown => cell;

function decimalOf(scale: number): Native[1] {
  return (text) => (Math.abs(Number(text)) < 10 ** (EXACT_DIGITS - scale) ? Number(text) : undefined);
}

function toDate(text: string): Date | undefined {
  // A Date stops at milliseconds, and the driver checks the range of years in local time.
  if (/\.\d{4}|^(0001|9999)/.test(text)) return undefined;
  return new Date(text.includes('T') && !text.endsWith('Z') ? `${text}Z` : text);
}

// The driver would store the process's own offset with it.
function toUtcDate(text: string): Date | undefined {
  const date = toDate(text);
  return date?.getTimezoneOffset() === 0 ? date : undefined;
}

function nativeOf(driver: Driver, column: MssqlColumn, usesUtc: boolean): Native | undefined {
  const { type, bytes, precision, scale } = column;
  const length = bytes < 0 ? MAX : bytes;
  const fitsVarchar = (text: string): boolean => ASCII.test(text) && (bytes < 0 || text.length <= bytes);
  const natives: Record<string, Native | undefined> = {
    tinyint: [driver.TinyInt(), Number],
    smallint: [driver.SmallInt(), Number],
    int: [driver.Int(), Number],
    bigint: [driver.BigInt(), same],
    bit: [driver.Bit(), Number],
    real: [driver.Real(), Number],
    float: [driver.Float(), Number],
    decimal: [driver.Decimal(precision, scale), decimalOf(scale)],
    numeric: [driver.Numeric(precision, scale), decimalOf(scale)],
    uniqueidentifier: [driver.UniqueIdentifier(), same],
    varbinary: [driver.VarBinary(length), same],
    nvarchar: [driver.NVarChar(bytes < 0 ? MAX : bytes / 2), same],
    varchar: [driver.VarChar(length), (text) => (fitsVarchar(text) ? text : undefined)],
    date: usesUtc ? [driver.Date(), toDate] : undefined,
    datetime2: usesUtc ? [driver.DateTime2(scale), toDate] : undefined,
    datetimeoffset: [driver.DateTimeOffset(scale), toUtcDate],
  };
  return Object.hasOwn(natives, type) ? natives[type] : undefined;
}

/** An insert as a bulk load into the table itself, or `undefined` unless that would store exactly `cells`. */
export function directLoadOf(
  driver: Driver,
  { operation, table, columns }: Write<MssqlColumn>,
  cells: readonly Cell[][],
  usesUtc: boolean,
): DriverTable | undefined {
  if (operation !== 'insert' || columns.length === 0) return undefined;
  // The driver cannot quote these names, and has no option to keep an identity.
  if (`${table.schema}${table.name}`.includes(']')) return undefined;
  if (columns.some(({ name, identity }) => identity || name.includes(']'))) return undefined;
  const load = new driver.Table(pathOf(table));
  load.rows = cells.map(() => []);
  for (const column of table.columns) {
    const index = columns.indexOf(column);
    // KEEP_NULLS turns defaults off, and is not promised to spare a column that is left out.
    if (index < 0 && column.hasDefault) return undefined;
    if (index < 0) continue;
    const native = nativeOf(driver, column, usesUtc);
    if (native === undefined) return undefined;
    const [type, convert] = native;
    load.columns.add(column.name, type, { nullable: column.nullable });
    for (const [n, row] of cells.entries()) {
      const value = row[index] === null ? null : convert(row[index] as string);
      if (value === undefined) return undefined;
      load.rows[n]?.push(value);
    }
  }
  return load;
}
