import { fieldOf } from '@rivulet/core/internal';
import type { Diagnosis } from '../adapter.js';
import { diagnoseUnfit } from '../unfit-value.js';

const LOST_CODE =
  /^(08(?!P01)...|57P0[1235]|25P03|53300|ECONN\w+|EPIPE|ETIMEDOUT|E(HOST|NET)UNREACH|EAI_AGAIN)$/;
// pg gives these no code. After its `query_timeout`, the statement still runs on the server.
const LOST_MESSAGE =
  /^(Connection terminated|Client .* not queryable|timeout exceeded when trying to connect|Query read timeout)/;

export function classify(error: unknown): Diagnosis {
  const unfit = diagnoseUnfit(error);
  if (unfit) return unfit;
  const field = (name: string): string => String(fieldOf(error, name) ?? '');
  const code = field('code');
  if (/^(40001|40P01|55P03)$/.test(code)) return { kind: 'conflict' };
  if (code ? LOST_CODE.test(code) : LOST_MESSAGE.test(field('message'))) return { kind: 'connection' };
  // A row that a policy refuses has the code of a missing privilege.
  const isRefusedByPolicy = code === '42501' && field('routine') === 'ExecWithCheckOptions';
  // The code alone also stands for limits of the whole server.
  const isTooLarge = code === '54000' && /^(index row|row is too big)/.test(field('message'));
  if (!isRefusedByPolicy && !isTooLarge && !/^(2[23]...|21000|44000)$/.test(code)) return { kind: 'other' };
  const [, line, column] = /^COPY .*?, line (\d+)(?:, column (.*?)(?:: |$))?/m.exec(field('where')) ?? [];
  // A file may take two COPY statements, and then its loader gives the row.
  const row = field('row') ? Number(field('row')) : line ? Number(line) - 1 : undefined;
  return { kind: 'bad-row', index: row, column: field('column') || column };
}
