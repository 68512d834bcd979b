import { checkOptions } from '@rivulet/core/internal';
import { FormatError } from '../errors.js';
import type { Input } from '../input/options.js';
import { type RowReader, readRows } from '../input/rows.js';
import { planValues, type ReadValuesOptions, valueRules } from '../input/values.js';
import { LineSplitter } from '../lines/line-splitter.js';
import { RowParser } from './parse-row.js';

/**
 * Reads one JSON value from each line. Blank lines are skipped.
 *
 * @example
 * ```ts
 * for await (const event of readJsonLines('events.jsonl.gz')) console.log(event);
 * ```
 */
export function readJsonLines<Row = unknown>(
  input: Input,
  options: ReadValuesOptions<Row> = {},
): RowReader<Row> {
  checkOptions(options, valueRules);
  const plan = planValues(options);
  return readRows(input, options, (file) => {
    const rows = new RowParser(file, plan);
    return new LineSplitter(file, plan.maxRowLength, (text, line, batch) => {
      // Files that were joined end to end keep their byte-order marks.
      const json = text.charCodeAt(0) === 0xfeff ? text.slice(1) : text;
      if (line === 1 && json.trim() === '[') {
        throw new FormatError('this is one JSON array, not a value on each line. Use readJson', {
          file,
          line,
        });
      }
      if (json.trim() !== '') rows.add(json, line, 1, batch);
    });
  });
}
