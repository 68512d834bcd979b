import { fieldOf } from '@rivulet/core/internal';
import type { Diagnosis } from '../adapter.js';
import { diagnoseUnfit } from '../unfit-value.js';

// A changed snapshot, a lock wait timeout and a deadlock.
const CONFLICTS = new Set<unknown>([1020, 1205, 1213]);
// Too many connections, a shutdown, network faults, a kill and an idle timeout.
const LOST = new Set<unknown>([1040, 1053, 1152, 1158, 1159, 1160, 1161, 1203, 1927, 4031]);
const LOST_CODES =
  /^(PROTOCOL_CONNECTION_LOST|ECONN(RESET|REFUSED|ABORTED)|EPIPE|ETIMEDOUT|EAI_AGAIN|E(HOST|NET)UNREACH)$/;
// Nulls, duplicates, foreign keys, ranges, malformed values, partitions, a trigger's SIGNAL, JSON's limits and checks.
const BAD_ROWS = new Set<unknown>([
  1048, 1062, 1216, 1217, 1263, 1264, 1265, 1292, 1300, 1364, 1365, 1366, 1367, 1406, 1416, 1451, 1452, 1526,
  1586, 1644, 1690, 3140, 3150, 3151, 3157, 3819, 4025,
]);
// Values that the expression of a generated column, an index or a check cannot take.
const BAD_OPERANDS = new Set<unknown>([
  1411, 1441, 3141, 3155, 3156, 3158, 3751, 3752, 3903, 3904, 3905, 3906, 3907, 3908, 3966, 3967,
]);

export function classify(error: unknown): Diagnosis {
  const unfit = diagnoseUnfit(error);
  if (unfit !== undefined) return unfit;
  const errno = fieldOf(error, 'errno');
  const code = fieldOf(error, 'code');
  if (CONFLICTS.has(errno)) return { kind: 'conflict' };
  if (code === 'RIVULET_LOAD_WARNING') {
    const { row, column } = error as { row?: number; column?: string };
    return { kind: 'bad-row', index: row, column };
  }
  if (BAD_ROWS.has(errno) || BAD_OPERANDS.has(errno)) {
    return { kind: 'bad-row', column: columnNamedIn(String(fieldOf(error, 'sqlMessage'))) };
  }
  // The driver's error for a connection that has already closed has only `fatal`.
  const isClosed = code === undefined && fieldOf(error, 'fatal') === true;
  return { kind: isClosed || LOST.has(errno) || LOST_CODES.test(String(code)) ? 'connection' : 'other' };
}

export function columnNamedIn(message: string): string | undefined {
  if (message.includes('for functional index')) return undefined;
  const match = /['`]([^'`]+)['`] at row \d+$|^(?:Column|Field) '(.+)' (?:cannot|doesn't)/.exec(message);
  return match?.[1] ?? match?.[2];
}
