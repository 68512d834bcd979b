import { argumentError } from '@rivulet/core/internal';
import type { FileLoad } from '../adapter.js';
import { unfitValue } from '../unfit-value.js';

const BATCH_BYTES = 1024 * 1024;
type Row = Record<string, string | null>;

/** Splits a file into batches of rows, whose keys are the positions of their fields. */
export async function* batchesOf(load: FileLoad, maxFieldLength: number): AsyncGenerator<Row[]> {
  const { columns, delimiter, nullText } = load;
  // Files that were joined or edited mix their endings, so LF and CRLF end a row in any file.
  const endsAtReturn = load.lineEnding === '\r';
  let isReturn = false;
  const decoder = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });
  let state: 'bare' | 'quoted' | 'closed' = 'bare';
  let rows: Row[] = [];
  let row: Row = {};
  let field = '';
  let [position, index, size] = [0, 0, 0];
  const fault = (problem: string): Error => unfitValue(position, columns[index]?.name ?? '', problem);
  const endField = (isLast: boolean): void => {
    if (isLast && state === 'bare' && field.endsWith('\r')) field = field.slice(0, -1);
    // A blank line holds nothing, unless rows have only one field.
    if (isLast && index === 0 && state === 'bare' && field === '' && columns.length > 1) return;
    if (isLast !== (index === columns.length - 1))
      throw fault(`is in a row without ${columns.length} fields`);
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
    const followsReturn = isReturn;
    isReturn = character === '\r' && state !== 'quoted';
    if (followsReturn && endsAtReturn && character === '\n') return;
    if (followsReturn && state === 'closed' && character !== '\n')
      throw fault('has text after its closing quote');
    if (state === 'quoted') {
      if (character === '"') state = 'closed';
      else field += character;
    } else if (character === delimiter || character === '\n' || (isReturn && endsAtReturn))
      endField(character !== delimiter);
    else if (character === '"' && (state === 'closed' || field === '')) {
      if (state === 'closed') field += character;
      state = 'quoted';
    } else if (state === 'bare') field += character;
    else if (!isReturn) throw fault('has text after its closing quote');
  };
  const finish = (): void => {
    if (state === 'quoted') throw fault('has no closing quote');
    if (index > 0 || field !== '' || state === 'closed') endField(true);
  };
  const decode = (chunk?: Uint8Array): string => {
    try {
      return decoder.decode(chunk, { stream: chunk !== undefined });
    } catch {
      throw argumentError(TypeError, `The file is not UTF-8, at or after row ${position}. Save it as UTF-8.`);
    }
  };
  for await (const chunk of load.bytes) {
    for (const character of decode(chunk)) take(character);
    if (field.length > maxFieldLength) throw fault('is larger than the server accepts');
    size += chunk.length;
    if (size < BATCH_BYTES || rows.length === 0) continue;
    yield rows;
    rows = [];
    size = 0;
  }
  // Throws if the file ends in the middle of a character.
  decode();
  finish();
  if (rows.length > 0) yield rows;
}
