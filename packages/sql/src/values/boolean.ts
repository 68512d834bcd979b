import { unfitValue } from '../unfit-value.js';

const TRUE = /^(?:true|t|yes|y|on|1)$/i;
const FALSE = /^(?:false|f|no|n|off|0)$/i;

export function toBoolean(value: unknown, row: number, column: string): boolean {
  if (typeof value === 'boolean') return value;
  if (typeof value === 'string' || typeof value === 'number' || typeof value === 'bigint') {
    if (TRUE.test(String(value))) return true;
    if (FALSE.test(String(value))) return false;
  }
  throw unfitValue(row, column, 'is not a boolean');
}
