import { unfitValue } from '../unfit-value.js';

/** A string is taken to be JSON already, as it is in a CSV file. Anything else is serialized. */
export function toJson(value: unknown, row: number, column: string): string {
  try {
    if (typeof value !== 'string') return JSON.stringify(value, refuseLoss);
    JSON.parse(value);
    if ((value as string & { isWellFormed(): boolean }).isWellFormed()) return value;
  } catch {
    // The parser's own message quotes the value.
  }
  throw unfitValue(
    row,
    column,
    typeof value === 'string' ? 'is not valid JSON' : 'cannot be written as JSON exactly',
  );
}

/** Throws for what `JSON.stringify` would turn into null or `{}`, or drop. */
function refuseLoss(this: Record<string, unknown>, key: string, value: unknown): unknown {
  const lost =
    typeof value === 'function' ||
    typeof value === 'symbol' ||
    (typeof value === 'number' && !Number.isFinite(value)) ||
    (value === undefined && (Array.isArray(this) || this[key] !== undefined)) ||
    (value === null && this[key] instanceof Date) ||
    (typeof value === 'object' && value !== null && !Array.isArray(value) && !isRecord(value));
  if (lost) throw new TypeError('Not JSON');
  return value;
}

function isRecord(value: object): boolean {
  return Object.prototype.toString.call(value) === '[object Object]';
}
