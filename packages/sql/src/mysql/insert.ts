import type { Write } from '../adapter.js';
import { unfitValue } from '../unfit-value.js';
import type { ResultHeader } from './driver.js';
import { cellReaders, conversionOf } from './encode.js';
import { quoteColumns } from './quote.js';
import type { Session } from './session.js';
import type { MysqlColumn } from './tables.js';
import { checkWarnings } from './warnings.js';

const MAX_PARAMETERS = 65_535;
// Covers a parameter's type and length, and equally its placeholder in the statement.
const PARAMETER_BYTES = 64;

/** Sends the rows to `target` by prepared multi-row INSERTs. */
export async function insertRows(session: Session, target: string, write: Write<MysqlColumn>): Promise<void> {
  // Text is bound as UTF-8 bytes, which the connection's character set cannot alter.
  const text = 'CONVERT(? USING utf8mb4)';
  const tuple = `(${write.columns.map((column) => conversionOf(column, text) ?? text).join(',')})`;
  const head = `INSERT INTO ${target} (${quoteColumns(write.columns)}) VALUES `;
  const maxBytes = session.maxPacketBytes - Buffer.byteLength(head) - PARAMETER_BYTES;
  const readers = cellReaders(write);
  let values: (Buffer | null)[] = [];
  let firstRow = 0;
  let rowCount = 0;
  let bytes = 0;
  const flush = async (): Promise<void> => {
    const statement = { sql: head + Array(rowCount).fill(tuple).join(','), namedPlaceholders: false };
    try {
      const header = await session.send(statement, values);
      await checkWarnings(session, header as ResultHeader, rowCount, firstRow);
    } finally {
      session.unprepare(statement);
    }
    values = [];
    firstRow += rowCount;
    rowCount = bytes = 0;
  };
  for (let row = 0; row < write.rows.length; row++) {
    let size = 3;
    const cells = readers.map((read, index) => {
      const cell = read(row);
      const value = cell === null ? null : Buffer.from(cell);
      size += PARAMETER_BYTES + (value?.length ?? 0);
      if (size <= maxBytes) return value;
      throw unfitValue(row, write.columns[index]?.name ?? '', 'makes its row larger than max_allowed_packet');
    });
    if (bytes + size > maxBytes || values.length + cells.length > MAX_PARAMETERS) await flush();
    values.push(...cells);
    bytes += size;
    rowCount++;
  }
  if (rowCount > 0) await flush();
}
