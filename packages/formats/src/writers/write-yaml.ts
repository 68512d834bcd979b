import type { Source } from '@rivulet/core';
import { Document, visit } from 'yaml';
import { onFreshLine } from '../output/layout.js';
import { type Output, type WriteOptions, type WriteResult, writeRules } from '../output/options.js';
import { write } from '../output/write.js';
import { checkValue, isHugeFloat } from './values.js';

const STYLE = {
  // Quotes `no`, `on` and dates, which older parsers would not read as text.
  compat: 'yaml-1.1',
  aliasDuplicateObjects: false,
  // Breaks inside text are escaped, so that `lineEnding` changes none of them.
  blockQuote: false,
  doubleQuotedAsJSON: true,
  singleQuote: false,
  lineWidth: 0,
} as const;

function needsQuotes(text: string): boolean {
  return /[\n\u0085\u2028\u2029\uFEFF]|^\s|\s$|^<<$/.test(text);
}

function toYaml(item: unknown): string {
  checkValue(item, [], true);
  const document = new Document(item, STYLE);
  visit(document, {
    Scalar(_, node) {
      if (typeof node.value === 'string' && needsQuotes(node.value)) node.type = 'QUOTE_DOUBLE';
      if (isHugeFloat(node.value)) node.format = 'EXP';
    },
  });
  return document.toString(STYLE);
}

/**
 * Writes each item as a YAML document. A value that would not read back, such as a `Map`, is an error.
 * So is a file that exists, without `overwrite` or `append`.
 *
 * @example
 * ```ts
 * await writeYaml('services.yaml', [{ name: 'api' }, { name: 'worker' }]);
 * ```
 */
export function writeYaml(
  output: Output,
  source: Source<unknown>,
  options: WriteOptions = {},
): Promise<WriteResult> {
  return write(output, source, options, writeRules, (setting) =>
    onFreshLine(setting, { row: (item) => `---\n${toYaml(item)}`.replaceAll('\n', setting.lineEnding) }),
  );
}
