import { unfitValue } from '../../unfit-value.js';
import type { Coerce } from '../../values/cell.js';
import { type Instant, instantOf, timeOf } from '../../values/dates.js';
import type { PgType } from '../catalog.js';
import { type Codec, codec } from './codec.js';

/** The server counts from 2000. */
export const EPOCH_MS: number = Date.UTC(2000, 0, 1);
const DAY_MS = 86_400_000;
const INFINITE = /^[+-]?infinity$/i;
const ZONED = /^(.*?) ?(Z|[+-]\d\d(?::?\d\d){0,2})$/;

const digitsOf = ({ modifier }: PgType): number => (modifier < 0 ? 6 : modifier);

function instantOrInfinity(digits: number): Coerce<Instant> {
  const finite = instantOf(digits);
  return (value, row, column) =>
    (typeof value === 'string' || typeof value === 'number') && INFINITE.test(String(value))
      ? { ms: String(value)[0] === '-' ? -Infinity : Infinity, nanos: 0 }
      : finite(value, row, column);
}

function instantText({ ms, nanos }: Instant): string {
  if (!Number.isFinite(ms)) return ms < 0 ? '-infinity' : 'infinity';
  const date = new Date(ms);
  const year = date.getUTCFullYear();
  const rest = date.toISOString().slice(-20, -1) + String(nanos / 1000).padStart(3, '0');
  return `${String(year < 1 ? 1 - year : year).padStart(4, '0')}${rest}+00${year < 1 ? ' BC' : ''}`;
}

export function timestamp(type: PgType): Codec {
  return codec(instantOrInfinity(digitsOf(type)), {
    text: instantText,
    binary(out, { ms, nanos }) {
      const micros = (ms - EPOCH_MS) * 1000 + nanos / 1000;
      if (Math.abs(micros) < 2 ** 52) out.int64(micros);
      else if (Number.isFinite(ms)) out.int64(BigInt(ms - EPOCH_MS) * 1000n + BigInt(nanos / 1000));
      else out.int64(ms < 0 ? -(2n ** 63n) : 2n ** 63n - 1n);
    },
    isExact: false,
  });
}

export function date(): Codec {
  const toInstant = instantOrInfinity(9);
  const toMidnight: Coerce<Instant> = (value, row, column) => {
    const instant = toInstant(value, row, column);
    if (instant.nanos === 0 && (instant.ms % DAY_MS === 0 || !Number.isFinite(instant.ms))) return instant;
    throw unfitValue(row, column, 'has a time of day in UTC, which would be lost');
  };
  return codec(toMidnight, {
    text: instantText,
    // The ends of the range stand for the infinities.
    binary: (out, { ms }) => out.int32(Math.max(-(2 ** 31), Math.min(2 ** 31 - 1, (ms - EPOCH_MS) / DAY_MS))),
    isExact: false,
  });
}

function clockOf(type: PgType): Coerce<string> {
  const coerce = timeOf(digitsOf(type));
  return (value, row, column) => (value === '24:00:00' ? value : coerce(value, row, column));
}

export function time(type: PgType): Codec {
  return codec(clockOf(type), {
    text: String,
    binary(out, text) {
      const [hours, minutes, seconds] = text.split(':').map(Number) as [number, number, number];
      out.int64((hours * 60 + minutes) * 60e6 + Math.round(seconds * 1e6));
    },
    isExact: false,
  });
}

export function zonedTime(type: PgType): Codec {
  const coerce = clockOf(type);
  return {
    text(value, row, column) {
      const [, clock = value, zone = 'Z'] = (typeof value === 'string' && ZONED.exec(value)) || [];
      return coerce(clock, row, column) + zone;
    },
    isExact: false,
  };
}
