import { fieldOf, isError, now, safeMessage } from '@rivulet/core/internal';
import { clip } from '../plain-text.js';
import { MAX_NAME_LENGTH } from '../run-names.js';

const MAX_ERRORS = 4;
const MAX_TEXT_LENGTH = 300;

export interface ErrorLine {
  text: string;
  /** Whether the attempt was to be made again. */
  retried: boolean;
  count: number;
  lastAt: number;
}

/** The latest distinct errors of a run, as text: an error object may hold an item, or much else. */
export class ErrorList {
  /** Oldest first. */
  readonly lines: ErrorLine[] = [];

  add(error: unknown, retried: boolean, stage?: string): void {
    this.#add({ text: describeError(error, stage), retried, count: 1, lastAt: now() });
  }

  absorb(later: ErrorList): this {
    for (const line of later.lines) this.#add(line);
    return this;
  }

  /** Adds what the run rejected with, unless it only repeats the errors of its items. */
  addEnding(ending: unknown): void {
    const stage = fieldOf(ending, 'name') === 'StageError' ? String(fieldOf(ending, 'stage')) : undefined;
    const inner = stage === undefined ? ending : fieldOf(ending, 'cause');
    const error = fieldOf(inner, 'name') === 'ParallelError' ? fieldOf(inner, 'cause') : inner;
    if (error === undefined) return;
    const text = describeError(error, stage);
    if (!this.lines.some((line) => line.text === text && !line.retried)) this.add(error, false, stage);
  }

  #add(line: ErrorLine): void {
    const at = this.lines.findIndex(({ text, retried }) => text === line.text && retried === line.retried);
    if (at >= 0) line.count += this.lines.splice(at, 1)[0]!.count;
    if (this.lines.push(line) > MAX_ERRORS) this.lines.shift();
  }
}

function describeError(error: unknown, stage?: string): string {
  if (stage !== undefined) return `${clip(stage, MAX_NAME_LENGTH)}: ${describeError(error)}`;
  if (!isError(error)) return `Not an Error (${typeof error})`;
  const name = fieldOf(error, 'name');
  return clip(`${typeof name === 'string' ? name : 'Error'}: ${safeMessage(error)}`, MAX_TEXT_LENGTH);
}
