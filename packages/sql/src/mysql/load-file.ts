import { fieldOf } from '@rivulet/core/internal';
import type { FileLoad } from '../adapter.js';
import { unfitValue } from '../unfit-value.js';
import type { Session } from './session.js';
import type { MysqlColumn } from './tables.js';
import { writeRows } from './write.js';

const BATCH_BYTES = 1024 * 1024;
type Row = Record<string, string | null>;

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

async function* batchesOf(load: FileLoad<MysqlColumn>, maxFieldLength: number): AsyncGenerator<Row[]> {
  const { columns, delimiter, nullText } = load;
  const newline = load.lineEnding.slice(-1);
  const dropsReturn = load.lineEnding === '\r\n';
  const decoder = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });
  let state: 'bare' | 'quoted' | 'closed' = 'bare';
  let rows: Row[] = [];
  let row: Row = {};
  let field = '';
  let [position, index, size] = [0, 0, 0];
  const fault = (problem: string): Error => unfitValue(position, columns[index]?.name ?? '', problem);
  const endField = (isLast: boolean): void => {
    if (isLast !== (index === columns.length - 1))
      throw fault(`is in a row without ${columns.length} fields`);
    if (isLast && dropsReturn && state === 'bare' && field.endsWith('\r')) field = field.slice(0, -1);
    row[index++] = state === 'bare' && field === nullText ? null : field;
    field = '';
    state = 'bare';
    if (!isLast) return;
    rows.push(row);
    row = {};
    index = 0;
    position++;
  };
  const take = (character: string): void => {
    if (state === 'quoted') {
      if (character === '"') state = 'closed';
      else field += character;
    } else if (character === delimiter || character === newline) endField(character === newline);
    else if (character === '"' && (state === 'closed' || field === '')) {
      if (state === 'closed') field += character;
      state = 'quoted';
    } else if (state === 'bare') field += character;
    else if (!(dropsReturn && character === '\r')) throw fault('has text after its closing quote');
  };
  const finish = (): void => {
    if (state === 'quoted') throw fault('has no closing quote');
    if (index > 0 || field !== '' || state === 'closed') endField(true);
  };
  for await (const chunk of load.bytes) {
    for (const character of decoder.decode(chunk, { stream: true })) take(character);
    if (field.length > maxFieldLength) throw fault('is larger than max_allowed_packet');
    size += chunk.length;
    if (size < BATCH_BYTES || rows.length === 0) continue;
    yield rows;
    rows = [];
    size = 0;
  }
  // Throws if the file ends in the middle of a character.
  decoder.decode();
  finish();
  if (rows.length > 0) yield rows;
}
