import { aBoolean, checkOptions, type Rules } from '@rivulet/core/internal';
import {
  type Input,
  MAX_ROW_LENGTH,
  type ReadOptions,
  readRules,
  type SchemaOption,
} from '../input/options.js';
import { type RowReader, readRows } from '../input/rows.js';
import { LineSplitter } from './line-splitter.js';

export interface ReadLinesOptions<Row = string> extends ReadOptions, SchemaOption<Row> {
  /** Leaves out lines that are empty or only white space. Default false. */
  skipEmptyLines?: boolean | undefined;
}

const rules: Rules<ReadLinesOptions> = { ...readRules, skipEmptyLines: aBoolean };

/**
 * Reads text line by line, without the line endings (LF, CRLF or CR). Empty lines are kept.
 *
 * @example
 * ```ts
 * for await (const line of readLines('access.log.gz')) console.log(line);
 * ```
 */
export function readLines<Row = string>(input: Input, options: ReadLinesOptions<Row> = {}): RowReader<Row> {
  checkOptions(options, rules);
  const { maxRowLength = MAX_ROW_LENGTH, skipEmptyLines = false } = options;
  return readRows(
    input,
    options,
    (file) =>
      new LineSplitter(file, maxRowLength, (text, line, batch) => {
        if (!skipEmptyLines || text.trim() !== '') batch.add(text, line);
      }),
  );
}
