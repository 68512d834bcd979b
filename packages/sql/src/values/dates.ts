import { unfitValue } from '../unfit-value.js';
import type { Coerce } from './cell.js';
import { isoText } from './iso-text.js';

const TIMESTAMP =
  /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d)(:\d\d)?(?:\.(\d{1,9}))? ?(?:Z|([+-])([01]\d)(?::?([0-5]\d))?)?)?$/;
const TIME = /^((?:[01]\d|2[0-3]):[0-5]\d)(?:(:[0-5]\d)(?:\.(\d{1,9}))?)?$/;
const DAY_MS = 86_400_000;

/** Milliseconds since 1970 in UTC, and the nanoseconds (0 to 999,999) past that millisecond. */
export interface Instant {
  readonly ms: number;
  readonly nanos: number;
}

function parse(value: unknown, row: number, column: string): Instant {
  if (value instanceof Date && !Number.isNaN(value.getTime())) return { ms: value.getTime(), nanos: 0 };
  const match = typeof value === 'string' ? TIMESTAMP.exec(value) : null;
  if (match !== null && (match[4] === undefined || match[3] !== undefined)) {
    const [, day, time = '00:00', seconds = ':00', fraction = '', sign, hours = 0, minutes = 0] = match;
    const nine = fraction.padEnd(9, '0');
    const iso = `${day}T${time}${seconds}.${nine.slice(0, 3)}Z`;
    const date = new Date(iso);
    // Date would roll 30 February over into March.
    if (date.toJSON() === iso) {
      const offsetMs = (Number(hours) * 60 + Number(minutes)) * (sign === '-' ? -60_000 : 60_000);
      return { ms: date.getTime() - offsetMs, nanos: Number(nine.slice(3)) };
    }
  }
  throw unfitValue(row, column, 'is neither a valid Date nor an ISO 8601 date');
}

/** `digits` is how many decimal places of a second the column keeps. Text without an offset is in UTC. */
export function instantOf(digits: number): Coerce<Instant> {
  const step = 10 ** (9 - digits);
  return (value, row, column) => {
    const instant = parse(value, row, column);
    if (((instant.ms % 1000) * 1e6 + instant.nanos) % step !== 0) throw tooFine(row, column, digits);
    return instant;
  };
}

/** Gives `YYYY-MM-DD HH:MM:SS.fff` in UTC, with `digits` decimal places. */
export function timestampOf(digits: number): Coerce<string> {
  const toInstant = instantOf(digits);
  return (value, row, column) => {
    const { ms, nanos } = toInstant(value, row, column);
    const iso = isoOf(ms, row, column);
    const text = `${iso.slice(0, 10)} ${iso.slice(11, 23)}${String(nanos).padStart(6, '0')}`;
    return text.slice(0, digits === 0 ? 19 : 20 + digits);
  };
}

/** Gives `YYYY-MM-DD`. A Date must be at midnight in UTC, so that the process's zone never picks the day. */
export function toDay(value: unknown, row: number, column: string): string {
  const { ms, nanos } = parse(value, row, column);
  if (ms % DAY_MS !== 0 || nanos !== 0)
    throw unfitValue(row, column, 'has a time of day in UTC, which would be lost');
  return isoOf(ms, row, column).slice(0, 10);
}

/** Gives `HH:MM:SS`, and any fraction. */
export function timeOf(digits: number): Coerce<string> {
  return (value, row, column) => {
    const match = typeof value === 'string' ? TIME.exec(value) : null;
    if (match === null) throw unfitValue(row, column, 'is not a time of day');
    const fraction = (match[3] ?? '').replace(/0+$/, '');
    if (fraction.length > digits) throw tooFine(row, column, digits);
    return `${match[1]}${match[2] ?? ':00'}${fraction === '' ? '' : `.${fraction}`}`;
  };
}

function isoOf(ms: number, row: number, column: string): string {
  const iso = isoText(new Date(ms));
  if (iso.length !== 24) throw unfitValue(row, column, 'is outside the years 0 to 9999');
  return iso;
}

function tooFine(row: number, column: string, digits: number): Error {
  return unfitValue(row, column, `has more than ${digits} decimal places of a second`);
}
