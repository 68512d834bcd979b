import { createWriteStream } from 'node:fs';
import { pipeline } from 'node:stream/promises';

const ROWS_PER_WRITE = 1000;

/** The cells of row `n`, from 1. The note has what a CSV reader can get wrong. */
export function cellsOf(n: number): { id: string; note: string } {
  return { id: `r${n}`, note: `Zoë said "${n * 7}",${n % 5 === 0 ? '\n' : ' '}🌊` };
}

function* text(rows: number): Generator<string> {
  let chunk = 'id,note\n';
  for (let n = 1; n <= rows; n++) {
    const { id, note } = cellsOf(n);
    chunk += `${id},"${note.replaceAll('"', '""')}"\n`;
    if (n % ROWS_PER_WRITE !== 0 && n !== rows) continue;
    yield chunk;
    chunk = '';
  }
}

/** Writes the CSV by hand, so that the audit owes nothing to the packages under test. */
export function writeInput(path: string, rows: number): Promise<void> {
  return pipeline(text(rows), createWriteStream(path));
}
