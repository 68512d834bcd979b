import { looseName } from '../columns/match.js';
import { bestDialects, SEP_LINE } from '../csv/dialect.js';
import { keysFor as readersKeys } from '../csv/header.js';
import { Splitter } from '../csv/splitter.js';
import type { Existing } from '../output/existing.js';
import { Refusal } from '../output/unwritable-error.js';
import { escapeFormula } from './csv-cells.js';

const SAMPLE = /^[\r\n]*(?:[^\r\n]+[\r\n]*){0,30}/;

interface ExistingTable {
  delimiter: string;
  firstRow: string[] | undefined;
}

/** Finds the delimiter and header as `readCsv` would. */
export function existingTable(
  { head, isWhole }: Existing,
  asked: string | undefined,
  hasHeader: boolean,
): ExistingTable {
  const stated = SEP_LINE.exec(head)?.[1];
  const text = stated ? head.replace(/^[^\r\n]*/, '') : head;
  const sample = SAMPLE.exec(text)?.[0] ?? '';
  const [dialect, rival] = bestDialects(sample, {
    delimiter: asked ?? stated,
    mayHaveTitle: hasHeader,
    names: [],
  });
  if (!dialect || rival) throw new Refusal("the file's delimiter is ambiguous. Set delimiter");
  let firstRow: string[] | undefined;
  const splitter = new Splitter(dialect.delimiter, Infinity, 1, {
    row(fields, line) {
      if (line >= dialect.firstLine) firstRow ??= fields;
    },
    unclosed() {
      throw new Refusal('the file has a quote that is not closed, which would swallow the new rows');
    },
    tooLong() {},
  });
  splitter.push(text);
  if (isWhole) splitter.end();
  else if (!firstRow) throw new Refusal('no header was found near the start of the file');
  return { delimiter: dialect.delimiter, firstRow };
}

/** Gives each key its column of the header: the one spelled the same, or else but for case and spacing. */
export function keysFor(
  header: readonly string[],
  keys: readonly string[],
  placed: readonly (string | undefined)[] = header.map(() => undefined),
): (string | undefined)[] {
  const names = readersKeys(header.map((name) => name.trim()));
  const result = [...placed];
  let left = keys;
  for (const spell of [String, escapeFormula, looseName]) {
    const spelled = spell === looseName ? names.map(looseName) : names;
    left = left.filter((key) => {
      const at = spelled.findIndex(
        (name, index) => result[index] === undefined && name === spell(key).trim(),
      );
      if (at >= 0) result[at] = key;
      return at < 0;
    });
  }
  if (left.length === 0) return result;
  throw new Refusal(
    `the file's header has no column for ${JSON.stringify(left[0])}. To leave it out, give columns`,
  );
}
