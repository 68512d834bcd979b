import { fileURLToPath } from 'node:url';
import { isObject } from '@rivulet/core/internal';
import { FormatError, readJson, readLines, readYaml } from '@rivulet/formats';
import { ConfigurationError } from './configuration-error.js';
import { KeyLines } from './key-lines.js';
import type { Group } from './setting.js';

const MAX_LENGTH = 1024 * 1024;
const MAX_DEPTH = 16;
const SYMBOL = /[^\p{ASCII}\p{L}\s]/u;

/** The sets in a file, unchecked, with the line of every key. */
export async function readSets(input: string | URL, encoding: string | undefined): Promise<Group> {
  const file = typeof input === 'string' ? input : fileURLToPath(input);
  let text = '';
  try {
    text = await readText(file, encoding);
    // A failed export leaves an empty file, which must not pass for a wish to use every default.
    if (text.trim() === '')
      throw new ConfigurationError('the file is empty. For no settings, write {}', { file, line: 1 });
    const limits = { maxDepth: MAX_DEPTH, bigIntegers: 'number' } as const;
    const reader = /\.json$/i.test(file)
      ? readJson([text], limits)
      : readYaml([text], { ...limits, maxAliasLength: MAX_LENGTH });
    const documents: unknown[] = [];
    for await (const document of reader) documents.push(document);
    // Another code page, taken for Windows-1252, shows as symbols in a name. Only UTF-8 is believed then.
    if (encoding === undefined && SYMBOL.test(JSON.stringify(documents))) await readText(file, 'utf-8');
    return setsOf(documents, new KeyLines(text, file));
  } catch (error) {
    if (!(error instanceof FormatError)) throw error;
    throw new ConfigurationError(explain(error, text), { file, line: error.line });
  }
}

function explain({ message, line, column }: FormatError, text: string): string {
  const written = text.split('\n')[line - 1] ?? '';
  if (written.startsWith('```')) return 'this is a Markdown fence. Remove it';
  const reason = message
    .replace(/^.*?line \d+, column \d+: /is, '')
    // The readers' advice does not all hold here: their limits are fixed, and null means the default.
    .replace(/\. If [^.]*, raise max\w+$/, '')
    .replace('Infinity. Write null', 'Infinity. Write "Infinity", in quotes');
  const hint = written.includes('\u00a0') ? '. The line has a no-break space: type a plain one' : '';
  return `${reason} (column ${column})${hint}`;
}

async function readText(file: string, encoding: string | undefined): Promise<string> {
  let text = '';
  for await (const line of readLines(file, { encoding, maxRowLength: MAX_LENGTH })) {
    text += `${line}\n`;
    if (text.length > MAX_LENGTH) {
      throw new ConfigurationError(`the file is longer than ${MAX_LENGTH} characters`, { file });
    }
  }
  return text;
}

function setsOf(documents: unknown[], lines: KeyLines): Group {
  const [top = {}] = documents;
  if (lines.isList || !isObject(top)) {
    const reason = 'expected names with their options, such as { "images": { "concurrency": 8 } }';
    throw new ConfigurationError(reason, lines.startOf(0));
  }
  if (documents.length > 1) {
    throw new ConfigurationError('expected one YAML document, but a second starts here', lines.startOf(1));
  }
  // These are for editors, and for blocks that exist only to be named by an anchor.
  const entries = Object.entries(top).filter(([name]) => name !== '$schema' && !name.startsWith('x-'));
  const sets = Object.fromEntries(entries.map(([name, set]) => [name, set ?? {}]));
  return lines.locate(sets).value as Group;
}
