import { fieldOf } from '@rivulet/core/internal';
import type { Diagnosis } from '../adapter.js';
import { diagnoseUnfit } from '../unfit-value.js';

// A deadlock, a lock timeout, a snapshot conflict, and those of memory-optimized tables.
const CONFLICTS = new Set<unknown>([1205, 1222, 3960, 41301, 41302, 41305, 41325, 41839]);
// Overflows, conversions, nulls, constraints, duplicates, truncation, and a row that MERGE matched twice.
const BAD_ROWS = new Set<unknown>([
  220, 241, 242, 245, 515, 547, 2601, 2627, 2628, 3604, 8114, 8115, 8152, 8169, 8672,
]);
// A kill, a shutdown, and Azure's limits and failovers.
const LOST = new Set<unknown>([596, 6005, 10928, 10929, 40197, 40501, 40613, 49918, 49919, 49920]);
const LOST_CODES = /^(ESOCKET|ECONN(CLOSED|RESET)|EPIPE|ECLOSE|EINVALIDSTATE)$/;

export function classify(error: unknown): Diagnosis {
  const unfit = diagnoseUnfit(error);
  if (unfit) return unfit;
  // The driver throws the last of a request's errors, which is not always the cause.
  const preceding = fieldOf(error, 'precedingErrors');
  const marks = [error, ...(Array.isArray(preceding) ? preceding : [])]
    .flatMap((each) => {
      const original = fieldOf(each, 'originalError');
      return [each, original, fieldOf(original, 'info')];
    })
    .flatMap((each) => [fieldOf(each, 'number'), fieldOf(each, 'code')]);
  // A request's own timeout has the same code, and says nothing of the connection.
  const isUnreachable =
    fieldOf(error, 'name') === 'ConnectionError' &&
    (marks.includes('ETIMEOUT') || fieldOf(fieldOf(error, 'originalError'), 'isTransient') === true);
  if (isUnreachable || marks.some((mark) => LOST.has(mark) || LOST_CODES.test(String(mark))))
    return { kind: 'connection' };
  if (marks.some((mark) => CONFLICTS.has(mark))) return { kind: 'conflict' };
  return { kind: marks.some((mark) => BAD_ROWS.has(mark)) ? 'bad-row' : 'other' };
}
