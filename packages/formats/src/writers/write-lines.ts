import type { Source } from '@rivulet/core';
import { onFreshLine } from '../output/layout.js';
import { type Output, type WriteOptions, type WriteResult, writeRules } from '../output/options.js';
import { Refusal } from '../output/unwritable-error.js';
import { write } from '../output/write.js';
import { kindOf } from './values.js';

function checkLine(line: unknown): string {
  if (typeof line !== 'string') throw new Refusal(`a line must be a string, and this one is ${kindOf(line)}`);
  if (/[\r\n]/.test(line))
    throw new Refusal('the text holds a line break, and would read back as several lines');
  return line;
}

/**
 * Writes each string as a line. One that holds a line break is an error. So is a file that exists,
 * without `overwrite` or `append`.
 *
 * @example
 * ```ts
 * await writeLines('names.txt', ['Ada', 'Grace']);
 * ```
 */
export function writeLines(
  output: Output,
  source: Source<string>,
  options: WriteOptions = {},
): Promise<WriteResult> {
  return write(output, source, options, writeRules, (setting) =>
    onFreshLine(setting, { row: (line) => checkLine(line) + setting.lineEnding }),
  );
}
