import { fieldOf } from '@rivulet/core/internal';
import type { Diagnosis } from './adapter.js';

const CODE = 'RIVULET_UNFIT_VALUE';

/**
 * For an adapter to throw when a column cannot hold a value exactly. `row` is the position in the write, and
 * `problem` completes "The value …" without quoting it.
 */
export function unfitValue(row: number, column: string, problem: string): Error {
  return Object.assign(new TypeError(`The value ${problem}`), { code: CODE, row, column });
}

/** Every adapter's `classify` starts with this. */
export function diagnoseUnfit(error: unknown): Diagnosis | undefined {
  if (fieldOf(error, 'code') !== CODE) return undefined;
  const { row, column } = error as { row: number; column: string };
  return { kind: 'bad-row', index: row, column };
}
