import { appendFileSync, existsSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { type BadRow, readJsonLines } from '@rivulet/formats';
import { HttpError } from '@rivulet/http';
import type { DeadLetter } from '@rivulet/pipeline';
import type { Row } from './input.js';

interface Letter extends Partial<Omit<Row, 'fields'>> {
  stage: string;
  error: string;
  /** What the API said, which its error leaves out. */
  answer?: string;
  /** In place of `position`, for what could not be read as a row. */
  line?: number;
  fields: unknown;
}

const placeOf = ({ position, line }: Letter): number | string => position ?? `line ${line}`;
const readable = (row: Row): Omit<Letter, 'stage' | 'error'> => ({ ...row, fields: JSON.parse(row.fields) });

/** A JSON Lines file of the rows that failed for good, each once however often the job restarts. */
export class DeadLetters {
  /** The reason in the file's first letter. */
  firstError: string | undefined;
  readonly #path: string;
  readonly #places = new Set<number | string>();

  private constructor(path: string) {
    this.#path = path;
  }

  static async open(path: string): Promise<DeadLetters> {
    const letters = new DeadLetters(path);
    if (!existsSync(path)) return letters;
    await endTornLine(path);
    for await (const letter of readJsonLines(path, { onBadRow: () => {} })) {
      letters.#note(letter as Letter);
    }
    return letters;
  }

  get size(): number {
    return this.#places.size;
  }

  has(row: Row): boolean {
    return this.#places.has(row.position);
  }

  readonly unreadable = ({ row, error }: BadRow): void =>
    this.#add({ stage: 'read', error: error.message, line: error.line, fields: row });

  readonly failed = ({ item, stage, error }: DeadLetter): void => {
    const answer = error instanceof HttpError ? error.body : undefined;
    this.#add({ stage, error: (error as Error).message, answer, ...readable(item as Row) });
  };

  readonly refused = ({ row, error }: { row: Row; error: Error }): void =>
    this.#add({ stage: 'load', error: error.message, ...readable(row) });

  #add(letter: Letter): void {
    if (this.#places.has(placeOf(letter))) return;
    // Unbuffered, since the checkpoint counts the row as done once this returns.
    appendFileSync(this.#path, `${JSON.stringify(letter)}\n`);
    this.#note(letter);
  }

  #note(letter: Letter): void {
    this.#places.add(placeOf(letter));
    this.firstError ??= letter.error;
  }
}

// A kill can cut a line short, and the next letter must not be joined to it.
async function endTornLine(path: string): Promise<void> {
  const file = await open(path, 'a+');
  try {
    const { size } = await file.stat();
    const { buffer } = await file.read(Buffer.from('\n'), 0, 1, Math.max(0, size - 1));
    if (buffer.toString() !== '\n') await file.write('\n');
  } finally {
    await file.close();
  }
}
