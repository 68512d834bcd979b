import { oneOf, type Rules, wholeNumber } from '@rivulet/core/internal';
import { MAX_ROW_LENGTH, type ReadOptions, readRules, type SchemaOption } from './options.js';

/** What the readers of nested values, JSON and YAML, take. */
export interface ReadValuesOptions<Row = unknown> extends ReadOptions, SchemaOption<Row> {
  /** What an integer beyond ±(2^53 - 1) becomes. By default, `'error'`, a bad row if a number would change its digits. */
  bigIntegers?: 'error' | 'bigint' | 'string' | 'number' | undefined;
  /** The deepest nesting in a row. Default 256. */
  maxDepth?: number | undefined;
}

export const valueRules: Rules<ReadValuesOptions> = {
  ...readRules,
  bigIntegers: oneOf(['error', 'bigint', 'string', 'number']),
  maxDepth: wholeNumber(1),
};

export interface ValuePlan {
  readonly bigIntegers: NonNullable<ReadValuesOptions['bigIntegers']>;
  readonly maxDepth: number;
  readonly maxRowLength: number;
}

export function planValues(options: ReadValuesOptions): ValuePlan {
  const { bigIntegers = 'error', maxDepth = 256, maxRowLength = MAX_ROW_LENGTH } = options;
  return { bigIntegers, maxDepth, maxRowLength };
}

/** What is wrong, and where in the text at hand. Not an `Error`: it never reaches the user, so needs no stack. */
export class Fault {
  constructor(
    readonly reason: string,
    readonly offset: number,
  ) {}
}

export function tooDeep(maxDepth: number): string {
  return `values are nested more than ${maxDepth} deep. If they are meant to be, raise maxDepth`;
}

/** The value of an integer beyond the safe range. */
export function bigInteger(digits: string, offset: number, plan: ValuePlan): number | bigint | string {
  if (plan.bigIntegers === 'string') return digits;
  if (plan.bigIntegers === 'bigint') return BigInt(digits);
  const number = Number(digits);
  // JavaScript itself writes 1e20 in full, and that must read back.
  if (plan.bigIntegers === 'number' || String(number) === digits) return number;
  throw new Fault(
    "this integer is too large for a number. Set bigIntegers to 'bigint' or 'string', or to 'number' to round it",
    offset,
  );
}

export const OUT_OF_RANGE = 'this number is beyond the range of a JavaScript number';
