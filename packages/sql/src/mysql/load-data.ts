import { Readable } from 'node:stream';
import type { Write } from '../adapter.js';
import type { ResultHeader } from './driver.js';
import { cellReaders, conversionOf } from './encode.js';
import { quote } from './quote.js';
import type { Session } from './session.js';
import type { MysqlColumn } from './tables.js';
import { checkWarnings } from './warnings.js';

// The driver makes one packet of each chunk, so a chunk must fit in `max_allowed_packet`.
const CHUNK_BYTES = 64 * 1024;
const SPECIAL = /[\\\t\n]/;
const ESCAPES: Record<string, string> = { '\\': '\\\\', '\t': '\\t', '\n': '\\n' };

/** Sends the rows to `target` by `LOAD DATA LOCAL`. */
export async function loadData(session: Session, target: string, write: Write<MysqlColumn>): Promise<void> {
  const assignments: string[] = [];
  const variables: string[] = [];
  const fields = write.columns.map((column, index) => {
    const variable = `@rivulet_${index}`;
    const converted = conversionOf(column, variable);
    if (converted === undefined) return quote(column.name);
    variables.push(variable);
    assignments.push(`${quote(column.name)} = ${converted}`);
    return variable;
  });
  const set = assignments.length > 0 ? `SET ${assignments.join(', ')}` : '';
  const stream = Readable.from(chunksOf(write, Math.min(CHUNK_BYTES, session.maxPacketBytes >> 1)));
  try {
    const header = await session.send({
      sql: `LOAD DATA LOCAL INFILE 'rivulet' INTO TABLE ${target} CHARACTER SET utf8mb4 (${fields.join(', ')}) ${set}`,
      namedPlaceholders: false,
      // Whichever file the server names, it gets these rows.
      infileStreamFactory: () => stream,
    });
    await checkWarnings(session, header as ResultHeader, write.rows.length);
  } finally {
    stream.destroy();
    // A failure here means that the connection is gone, and its variables with it.
    if (variables.length > 0) await session.run(`SET ${variables.join(' = NULL, ')} = NULL`).catch(() => {});
  }
}

// Lazy, so that the server loads one chunk while the next is encoded.
function* chunksOf(write: Write<MysqlColumn>, chunkBytes: number): Generator<Buffer> {
  const readers = cellReaders(write);
  const last = readers.length - 1;
  let text = '';
  for (let row = 0; row < write.rows.length; row++) {
    for (let index = 0; index <= last; index++) {
      const cell = (readers[index] as (typeof readers)[number])(row);
      if (cell === null) text += '\\N';
      else text += SPECIAL.test(cell) ? cell.replace(/[\\\t\n]/g, (found) => ESCAPES[found] as string) : cell;
      text += index === last ? '\n' : '\t';
    }
    if (text.length < chunkBytes / 2 && row < write.rows.length - 1) continue;
    const bytes = Buffer.from(text);
    text = '';
    for (let start = 0; start < bytes.length; start += chunkBytes)
      yield bytes.subarray(start, start + chunkBytes);
  }
}
