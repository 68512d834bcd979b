import { columnNamedIn } from './classify.js';
import type { ResultHeader } from './driver.js';
import type { Session } from './session.js';

const UNSAFE_FOR_BINLOG = '1592';

/**
 * LOCAL implies IGNORE: the server adjusts or skips a bad row, and only warns. Even a strict INSERT cuts
 * trailing spaces with only a note. `firstRow` is the position in the write of the statement's first row.
 */
export async function checkWarnings(
  session: Session,
  header: ResultHeader,
  rowCount: number,
  firstRow = 0,
): Promise<void> {
  const isComplete = header.affectedRows === rowCount;
  if (isComplete && header.warningStatus === 0) return;
  const warnings = await session.read<[string, string, string]>('SHOW WARNINGS');
  const warning = warnings.find(([, errno]) => errno !== UNSAFE_FOR_BINLOG);
  if (isComplete && warning === undefined && warnings.length === header.warningStatus) return;
  const [, errno, sqlMessage = ''] = warning ?? [];
  const position = / at row (\d+)$/.exec(sqlMessage)?.[1];
  const reason = errno === '1062' ? 'a duplicate key' : `warning ${errno ?? 'not kept'}`;
  // The server's own words may quote the value, so they stay out of the message.
  throw Object.assign(new Error(`The server would have changed or skipped a row (${reason})`), {
    name: 'LoadWarningError',
    code: 'RIVULET_LOAD_WARNING',
    errno: errno === undefined ? undefined : Number(errno),
    sqlMessage,
    row: position === undefined ? undefined : firstRow + Number(position) - 1,
    column: columnNamedIn(sqlMessage),
  });
}
