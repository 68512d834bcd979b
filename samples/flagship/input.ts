import { createHash } from 'node:crypto';
import { createReadStream, existsSync } from 'node:fs';
import { stat } from 'node:fs/promises';
import { resolve } from 'node:path';
import { type BadRow, type ReadCsvOptions, readCsv } from '@rivulet/formats';

export interface Input {
  path: string;
  /** The key column, as the header spells it. */
  key: string;
  /** What is not left to detection. */
  dialect?: Pick<ReadCsvOptions, 'encoding' | 'delimiter' | 'skipLines'>;
}

export interface Row {
  id: string;
  /** Its place among the file's readable rows, from 1. */
  position: number;
  /** All its cells as a JSON object, so that one table fits any header. */
  fields: string;
}

export async function* readRows(
  { path, key, dialect }: Input,
  onBadRow: (bad: BadRow) => void,
): AsyncGenerator<Row> {
  let position = 0;
  for await (const fields of readCsv(path, { ...dialect, onBadRow })) {
    yield { id: (fields[key] ?? '').trim(), position: ++position, fields: JSON.stringify(fields) };
  }
}

/** Reads the file through, so that a fault in it shows before anything is loaded. */
export async function survey(
  path: string,
  { key: wantedKey, dialect }: Partial<Input>,
  signal: AbortSignal,
): Promise<Input & { total: number }> {
  let total = 0;
  let columns: string[] = [];
  let firstFault: Error | undefined;
  const onBadRow = ({ error }: BadRow): void => {
    firstFault ??= error;
  };
  for await (const fields of readCsv(path, { ...dialect, signal, onBadRow })) {
    if (total++ === 0) columns = Object.keys(fields);
  }
  if (total === 0) throw firstFault ?? new Error(`${path} has no rows under a header.`);

  const loosely = (name: string): string => name.toLowerCase().replace(/[\s_-]/g, '');
  const key =
    columns.find((name) => name === wantedKey) ??
    columns.find((name) => loosely(name) === loosely(wantedKey ?? 'id')) ??
    (wantedKey === undefined ? columns[0] : undefined);
  if (key === undefined) {
    throw new Error(`--key must be one of ${JSON.stringify(columns)}; got ${JSON.stringify(wantedKey)}.`);
  }
  return { path, key, dialect, total };
}

export async function digestOf(path: string, signal: AbortSignal): Promise<string> {
  if (!existsSync(path)) throw new Error(`There is no file ${resolve(path)}`);
  // It is read more than once, which a pipe cannot be.
  if (!(await stat(path)).isFile()) throw new Error(`${path} is not a file. Give a CSV file.`);
  const hash = createHash('sha256');
  for await (const chunk of createReadStream(path, { signal })) hash.update(chunk);
  return hash.digest('hex');
}
