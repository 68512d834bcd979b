import type { FileLoad } from '../adapter.js';
import { batchesOf } from '../delimited/batches.js';
import type { PgColumn } from './catalog.js';
import { classify } from './classify.js';
import { codecOf } from './codecs/choose.js';
import { copy } from './copy.js';
import type { PgClient } from './driver.js';
import { encoderOf } from './encode.js';
import { PlainRecords } from './plain-records.js';
import { copyStatements, type Target } from './statements.js';

const MAX_FIELD_LENGTH = 2 ** 28;
const literal = (value: string): string => `E'${value.replace(/['\\]/g, '$&$&')}'`;

/** The file goes as it is for as long as the server cannot change it. The rest is parsed and checked here. */
export async function loadFile(client: PgClient, load: FileLoad<PgColumn>): Promise<number> {
  const { table, columns, delimiter, nullText } = load;
  const target: Target = { operation: 'insert', table, columns, keyColumns: [] };
  const records = new PlainRecords(load);
  let count = 0;
  if (columns.every(({ resolved }) => codecOf(resolved).isExact)) {
    const options = `FORMAT csv, ENCODING 'UTF8', DELIMITER ${literal(delimiter)}, NULL ${literal(nullText)}`;
    count = await copy(client, copyStatements(target, options), records.plain()).catch(placedAfter(0));
    if (records.isDone) return count;
  }
  const rest = { ...load, bytes: records.rest() };
  return count + (await loadChecked(client, target, rest).catch(placedAfter(records.count)));
}

/** Makes an error's row a position in the whole file. */
function placedAfter(earlierRows: number): (error: Error) => never {
  return (error) => {
    const { index: row, column } = classify(error);
    throw row === undefined ? error : Object.assign(error, { row: earlierRows + row, column });
  };
}

function loadChecked(client: PgClient, target: Target, load: FileLoad<PgColumn>): Promise<number> {
  const encoder = encoderOf(load.columns, Object.keys(load.columns));
  async function* body(): AsyncGenerator<Uint8Array> {
    let first = 0;
    for await (const rows of batchesOf(load, MAX_FIELD_LENGTH)) {
      yield* encoder.chunks(rows, first);
      first += rows.length;
    }
    yield* encoder.end();
  }
  return copy(client, copyStatements(target, `FORMAT ${encoder.format}`), body());
}
