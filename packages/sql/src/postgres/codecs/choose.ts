import type { PgType } from '../catalog.js';
import { array } from './arrays.js';
import type { Codec } from './codec.js';
import { date, time, timestamp, zonedTime } from './dates.js';
import { money, numeric } from './decimals.js';
import { line, shape } from './geometry.js';
import { interval } from './interval.js';
import { boolean, float, integer, objectId } from './numbers.js';
import { composite, multirange, type Part, range } from './records.js';
import { bytes, json, text, toLiteral, uuid } from './strings.js';

const limited = ({ modifier }: PgType): Codec => text(modifier < 4 ? undefined : modifier - 4);
const partOf = (type: PgType): Part => ({
  codec: codecOf(type),
  keepsSpaces: !/^(?:int\d|float\d|numeric|money|bool|uuid|date|time.*)$/.test(type.base),
});

const CODECS: Record<string, (type: PgType) => Codec> = {
  bool: boolean,
  int2: () => integer(16),
  int4: () => integer(32),
  int8: () => integer(64),
  oid: objectId,
  float4: () => float(32),
  float8: () => float(64),
  numeric,
  money,
  text: () => text(),
  enum: () => text(),
  varchar: limited,
  bpchar: limited,
  name: () => text(63, 'UTF-8 bytes'),
  char: () => ({ text: text(1, 'UTF-8 bytes').text, isExact: false }),
  json: () => json(''),
  jsonb: () => json('\x01'),
  uuid,
  bytea: bytes,
  date,
  time,
  timetz: zonedTime,
  timestamp,
  timestamptz: timestamp,
  interval,
  point: shape,
  lseg: shape,
  box: shape,
  path: shape,
  polygon: shape,
  circle: shape,
  line,
  array: ({ parts }) => array(parts[0]!, codecOf(parts[0]!)),
  range: ({ parts }) => range(partOf(parts[0]!)),
  multirange: ({ parts }) => multirange(codecOf(parts[0]!)),
  composite: ({ parts }) => composite(parts.map(partOf)),
};

const made = new WeakMap<PgType, Codec>();

/** A type that we do not know is given to the server as text. */
export function codecOf(type: PgType): Codec {
  const codec = made.get(type) ?? CODECS[type.base]?.(type) ?? { text: toLiteral, isExact: true };
  made.set(type, codec);
  return codec;
}
