import { opendirSync } from 'node:fs';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { printablePath, rawPath } from './raw-path.js';
import { reasonFor } from './unreadable.js';

export const USAGE = `Usage: node samples/dist/hashing/main.js [directory] [--all]

Hashes every file in a directory (by default, this checkout's node_modules), reports duplicates
and unreadable files, and compares the time with a sequential run.

  --all   list every duplicate and unreadable file, not only the first few
  --help  show this text`;

export interface CommandLine {
  directory: string;
  all: boolean;
  help: boolean;
}

/** Throws an error that is fit to show to the user. */
export function readCommandLine(args: string[]): CommandLine {
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: { all: { type: 'boolean' }, help: { type: 'boolean', short: 'h' } },
  });
  if (positionals.length > 1) {
    throw new Error(`Expected one directory, got ${positionals.length}. Quote a path that has spaces.`);
  }
  // An unset shell variable would otherwise mean the current directory.
  if (positionals[0] === '') throw new Error('Expected a directory, got an empty string.');
  const directory = resolve(
    positionals[0] ?? fileURLToPath(new URL('../../../node_modules', import.meta.url)),
  );
  if (!values.help) checkReadable(directory);
  return { directory, all: values.all ?? false, help: values.help ?? false };
}

function checkReadable(directory: string): void {
  try {
    opendirSync(directory).closeSync();
  } catch (error) {
    throw new Error(`Cannot read the directory ${printablePath(rawPath(directory))}: ${reasonFor(error)}`);
  }
}
