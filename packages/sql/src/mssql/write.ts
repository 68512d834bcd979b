import type { Write } from '../adapter.js';
import { directLoadOf } from './direct.js';
import { encoderOf, type MssqlColumn } from './encode.js';
import type { Session } from './session.js';
import { writeStaged } from './staged.js';

// Without these a bulk load skips checks, foreign keys and triggers, and puts defaults in place of NULL.
const LIKE_AN_INSERT = { checkConstraints: true, fireTriggers: true, keepNulls: true };
const DUPLICATE_IGNORED = 3604;

export async function writeRows(session: Session, write: Write<MssqlColumn>): Promise<number> {
  const { columns, fields, rows } = write;
  const encoders = columns.map(encoderOf);
  const cells = rows.map((row, n) => encoders.map((encode, i) => encode(row[fields[i] as string], n)));
  const direct = directLoadOf(session.driver, write, cells, session.usesUtc);
  // An index with IGNORE_DUP_KEY drops a row with only a notice.
  let hasDropped = false;
  const listen = ({ number }: { number: number }): void => {
    hasDropped ||= number === DUPLICATE_IGNORED;
  };
  session.wire.on('infoMessage', listen);
  try {
    if (direct) await session.request().bulk(direct, LIKE_AN_INSERT);
    const count = direct ? rows.length : await writeStaged(session, write, cells);
    if (!hasDropped) return count;
    throw Object.assign(new Error('The server would have skipped a row (a duplicate key)'), {
      name: 'LoadWarningError',
      code: 'RIVULET_LOAD_WARNING',
      number: DUPLICATE_IGNORED,
    });
  } finally {
    session.wire.off('infoMessage', listen);
  }
}
