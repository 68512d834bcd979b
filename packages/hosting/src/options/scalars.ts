import { z } from 'zod';

const DECIMAL = /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/;
const UNITS: readonly [name: RegExp, ms: number][] = [
  [/^(ms|msecs?|milliseconds?)$/, 1],
  [/^(s|secs?|seconds?)$/, 1000],
  [/^(m|mins?|minutes?)$/, 60_000],
  [/^(h|hrs?|hours?)$/, 3_600_000],
  [/^(d|days?)$/, 86_400_000],
];
const BOOLEANS: z.ZodType<boolean> = z.stringbool();

function toNumber(text: string): number | string {
  if (text === 'infinity') return Infinity;
  return DECIMAL.test(text) && Number.isFinite(Number(text)) ? Number(text) : text;
}

/** Units must fall, so that a slip such as `1m30m` is refused rather than added up. */
function toMilliseconds(text: string): number | string {
  let total = 0;
  let read = 0;
  let previous = Infinity;
  for (const [part, amount, unit] of text.matchAll(/(\d+(?:\.\d+)?|\.\d+)\s*([a-z]+)\s*/gy)) {
    const ms = UNITS.find(([name]) => name.test(unit!))?.[1];
    if (ms === undefined || ms >= previous) return text;
    total += Number(amount) * ms;
    read += part.length;
    previous = ms;
  }
  // 1.1 * 1000 is not quite 1100.
  return read > 0 && read === text.length ? Number(total.toPrecision(15)) : toNumber(text);
}

/** Variables are always text, and people put quotes around numbers in files. */
function typed(convert: (text: string) => unknown, allowed: string, ...kinds: z.ZodType[]): z.ZodType {
  return z.preprocess(
    (value) => (typeof value === 'string' ? convert(value.trim().toLowerCase()) : value),
    z.custom((value) => kinds.some((kind) => kind.safeParse(value).success), { error: allowed }),
  );
}

export function numberOr(allowed: string, ...words: string[]): z.ZodType {
  return typed(toNumber, allowed, z.number(), z.literal([Infinity, ...words]));
}

export const number: z.ZodType = numberOr('a number, such as 1000 or 0.5');
export const duration: z.ZodType = typed(
  toMilliseconds,
  'a number of milliseconds, or a duration such as 500ms, 30s, 1.5m or 1h30m',
  z.number(),
  z.literal(Infinity),
);
export const boolean: z.ZodType = typed(
  (word) => BOOLEANS.safeParse(word).data ?? word,
  'true or false',
  z.boolean(),
);
/** Core knows the choices, and lists them when it refuses one. */
export const choice: z.ZodType = typed((word) => word, 'a name', z.unknown());
export const text: z.ZodType = z
  .string({ error: 'text, in quotes if it looks like a number' })
  .trim()
  .regex(/^\P{Cc}+$/u, { error: 'one line of text, with no control characters' });
