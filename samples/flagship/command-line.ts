import { parseArgs } from 'node:util';
import type { Input } from './input.js';

export const USAGE = `Usage: npm start -- [input.csv] [options]

Reads a CSV, asks an HTTP API for each row's score, and upserts the rows into the table "enriched".
After Ctrl-C, the same command resumes it.

  --rows n        with no input, how many rows to generate (12000)
  --key column    the column that identifies a row ("id", or else the first)
  --encoding name the file's encoding, such as shift_jis (detected)
  --delimiter c   the character between its cells (detected)
  --skip-lines n  how many lines are above its header (detected)
  --database url  a postgres:// URL (a SQLite file in the work directory)
  --api url       an API that answers GET /score?id=… (a flaky one of its own)
  --dir path      the work directory (one for each job, under .flagship in the checkout)
  --otlp url      send traces to this OTLP/HTTP collector, such as http://localhost:4318
  --port n        the live page's port (9464, or a free one if that is taken)
  --fresh         forget earlier progress and start over
  --help          show this text`;

export interface CommandLine {
  input?: string;
  rows: number;
  key?: string;
  dialect: Input['dialect'];
  database?: string;
  api?: string;
  dir?: string;
  otlp?: string;
  port?: number;
  fresh?: boolean;
  help?: boolean;
}

export function readCommandLine(args: string[]): CommandLine {
  const text = { type: 'string' } as const;
  const flag = { type: 'boolean' } as const;
  const texts = { rows: text, key: text, database: text, api: text, dir: text, otlp: text, port: text };
  const options = {
    ...texts,
    encoding: text,
    delimiter: text,
    'skip-lines': text,
    fresh: flag,
    help: { ...flag, short: 'h' },
  };
  const { values, positionals } = parseArgs({ args, options, allowPositionals: true });
  const [input] = positionals;
  // Before it can be taken for a path and printed, password and all.
  if (positionals.some((word) => word.includes('://'))) {
    throw new Error('The input must be a file. A URL goes after its flag, and flags after "npm start --".');
  }
  const empty = Object.entries(values).find(([, value]) => value === '');
  if (empty) throw new Error(`--${empty[0]} is empty.`);
  if (positionals.length > 1) throw new Error('Give one CSV file. Put a path that has spaces in quotes.');
  if (input !== undefined && values.rows !== undefined) throw new Error('Give a file or --rows, not both.');
  checkUrl('database', values.database, ['postgres://', 'postgresql://']);
  checkUrl('api', values.api, ['http://', 'https://']);
  checkUrl('otlp', values.otlp, ['http://', 'https://']);
  const rows = wholeNumber('rows', values.rows, 1) ?? 12_000;
  const { encoding, delimiter } = values;
  const dialect = { encoding, delimiter, skipLines: wholeNumber('skip-lines', values['skip-lines'], 0) };
  return { ...values, input, rows, dialect, port: wholeNumber('port', values.port, 0, 65_535) };
}

export function wholeNumber(
  flag: string,
  text: string | undefined,
  min: number,
  max: number = Number.MAX_SAFE_INTEGER,
): number | undefined {
  if (text === undefined) return undefined;
  const value = Number(text);
  if (text !== '' && Number.isInteger(value) && value >= min && value <= max) return value;
  const range = max === Number.MAX_SAFE_INTEGER ? `of at least ${min}` : `from ${min} to ${max}`;
  throw new Error(`--${flag} must be a whole number ${range}; got ${JSON.stringify(text)}.`);
}

// The URL is not repeated, since it may hold a password.
function checkUrl(flag: string, url: string | undefined, schemes: string[]): void {
  if (url === undefined) return;
  if (!schemes.some((scheme) => url.startsWith(scheme))) {
    throw new Error(`--${flag} must be a URL that starts with ${schemes.join(' or ')}`);
  }
  if (!URL.canParse(url)) {
    throw new Error(
      `--${flag} is not a valid URL. It needs a host, and %2F, %3F and %23 for / ? # in a password.`,
    );
  }
}
