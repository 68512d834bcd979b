import { checkOptions, type Rules, wholeOrInfinite } from '@rivulet/core/internal';
import { type Input, MAX_ROW_LENGTH } from '../input/options.js';
import { type RowReader, readRows } from '../input/rows.js';
import { planValues, type ReadValuesOptions, valueRules } from '../input/values.js';
import { DocumentParser } from './document-parser.js';

export interface ReadYamlOptions<Row = unknown> extends ReadValuesOptions<Row> {
  /** The most characters that a document's aliases may stand for, all written out. Default 16,777,216. */
  maxAliasLength?: number | undefined;
}

const rules: Rules<ReadYamlOptions> = { ...valueRules, maxAliasLength: wholeOrInfinite(0) };

/**
 * Reads YAML 1.2, one row for each document. Empty documents are skipped.
 *
 * @example
 * ```ts
 * for await (const manifest of readYaml('cluster.yaml')) console.log(manifest);
 * ```
 */
export function readYaml<Row = unknown>(input: Input, options: ReadYamlOptions<Row> = {}): RowReader<Row> {
  checkOptions(options, rules);
  const plan = { ...planValues(options), maxAliasLength: options.maxAliasLength ?? MAX_ROW_LENGTH };
  return readRows(input, options, (file) => new DocumentParser(file, plan));
}
