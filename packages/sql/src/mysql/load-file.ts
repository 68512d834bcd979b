import { fieldOf } from '@rivulet/core/internal';
import type { FileLoad } from '../adapter.js';
import { batchesOf } from '../delimited/batches.js';
import type { Session } from './session.js';
import type { MysqlColumn } from './tables.js';
import { writeRows } from './write.js';

/**
 * The fields are split here. The server's own parser reads the word NULL as NULL, cannot tell a quoted empty
 * field from a missing value, and cuts fractions of a second without a warning.
 */
export async function loadFile(session: Session, load: FileLoad<MysqlColumn>): Promise<number> {
  const { table, columns } = load;
  const fields = columns.map((_, index) => String(index));
  await session.makeStrict();
  let count = 0;
  for await (const rows of batchesOf(load, session.maxPacketBytes)) {
    try {
      count += await writeRows(session, {
        operation: 'insert',
        table,
        columns,
        fields,
        keyColumns: [],
        rows,
      });
    } catch (error) {
      const row = fieldOf(error, 'row');
      throw typeof row === 'number' ? Object.assign(error as Error, { row: row + count }) : error;
    }
  }
  return count;
}
