import {
  readCsv,
  readJson,
  readJsonLines,
  readLines,
  readYaml,
  type WriteResult,
  writeCsv,
  writeJson,
  writeJsonLines,
  writeLines,
  writeYaml,
} from '@rivulet/formats';
import { type Order, orders } from './orders.js';

interface StreamedFormat {
  /** In the smaller file. */
  rows: number;
  write(path: string, source: Iterable<Order>): Promise<WriteResult>;
  read(path: string): AsyncIterable<unknown>;
}

function* asLines(source: Iterable<Order>): Generator<string> {
  for (const { id, email, note } of source) yield `${id} ${email} ${note}`;
}

export const formats = {
  CSV: { rows: 100_000, write: writeCsv, read: readCsv },
  JSON: { rows: 60_000, write: writeJson, read: readJson },
  'JSON Lines': { rows: 60_000, write: writeJsonLines, read: readJsonLines },
  YAML: { rows: 10_000, write: writeYaml, read: readYaml },
  lines: { rows: 200_000, write: (path, source) => writeLines(path, asLines(source)), read: readLines },
} satisfies Record<string, StreamedFormat>;

export type FormatName = keyof typeof formats;

/** Writes a file and reads it back, calling `step` for each row in each direction. Gives the rows read. */
export async function writeAndRead(
  name: FormatName,
  path: string,
  rows: number,
  step = (): void => {},
): Promise<number> {
  const { write, read }: StreamedFormat = formats[name];
  function* source(): Generator<Order> {
    for (const order of orders(rows)) {
      step();
      yield order;
    }
  }
  await write(path, source());
  let count = 0;
  for await (const _ of read(path)) {
    step();
    count++;
  }
  return count;
}
