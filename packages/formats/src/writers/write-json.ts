import type { Source } from '@rivulet/core';
import { numberRule, type Rules } from '@rivulet/core/internal';
import { type Layout, onFreshLine, type Setting } from '../output/layout.js';
import { type Output, type WriteOptions, type WriteResult, writeRules } from '../output/options.js';
import { Refusal } from '../output/unwritable-error.js';
import { write } from '../output/write.js';
import { toJson } from './values.js';

export interface WriteJsonOptions extends WriteOptions {
  /** Spaces for each level of nesting. Defaults to 0: one item to a line. */
  indent?: number | undefined;
}

export const writeJsonRules: Rules<WriteJsonOptions> = {
  ...writeRules,
  indent: numberRule(
    'a whole number from 0 to 10',
    (value) => Number.isInteger(value) && value >= 0 && value <= 10,
  ),
};

function arrayLayout({ lineEnding, existing }: Setting, indent: number): Layout<unknown> {
  const newLine = lineEnding + ' '.repeat(indent);
  let before = '[';
  let replaces = '';
  if (existing && !(existing.isWhole && existing.head.trim() === '')) {
    const tail = existing.tail.trimEnd();
    if (!existing.head.trimStart().startsWith('[') || !tail.endsWith(']')) {
      throw new Refusal('the file does not hold a JSON array to append to');
    }
    const kept = tail.slice(0, -1).trimEnd();
    replaces = existing.tail.slice(kept.length);
    before = kept.endsWith('[') ? '' : ',';
  }
  let isEmpty = true;
  return {
    replaces,
    row(item) {
      const json = toJson(item, [], indent);
      const text = before + newLine + (indent > 0 ? json.replaceAll('\n', newLine) : json);
      before = ',';
      isEmpty = false;
      return text;
    },
    end: () => (isEmpty ? replaces || `[]${lineEnding}` : `${lineEnding}]${lineEnding}`),
  };
}

/**
 * Writes the items as one JSON array, an item at a time. A value that JSON cannot hold, such as `NaN` or
 * a `Map`, is an error. So is a file that exists, without `overwrite` or `append`.
 *
 * @example
 * ```ts
 * await writeJson('people.json', [{ name: 'Ada' }], { indent: 2 });
 * ```
 */
export function writeJson(
  output: Output,
  source: Source<unknown>,
  options: WriteJsonOptions = {},
): Promise<WriteResult> {
  return write(output, source, options, writeJsonRules, (setting) =>
    arrayLayout(setting, options.indent ?? 0),
  );
}

/**
 * Writes each item as a line of JSON. Values and existing files are treated as by `writeJson`.
 *
 * @example
 * ```ts
 * await writeJsonLines('events.jsonl.gz', [{ type: 'start' }], { append: true });
 * ```
 */
export function writeJsonLines(
  output: Output,
  source: Source<unknown>,
  options: WriteOptions = {},
): Promise<WriteResult> {
  return write(output, source, options, writeRules, (setting) =>
    onFreshLine(setting, { row: (item) => toJson(item, []) + setting.lineEnding }),
  );
}
