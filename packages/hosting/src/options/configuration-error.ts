import { markCallersFault } from '@rivulet/core/internal';

/** Where a setting was written. */
export interface Origin {
  readonly file?: string | undefined;
  readonly line?: number | undefined;
  readonly variable?: string | undefined;
}

/** A file or variable holds something wrong. It never repeats the value of a variable. */
export class ConfigurationError extends Error {
  override readonly name: string = 'ConfigurationError';
  readonly code = 'RIVULET_CONFIGURATION' as const;
  /** Such as `'images.retry.baseDelayMs'`, or `undefined` if the fault is not in one key. */
  readonly key: string | undefined;
  readonly file: string | undefined;
  /** From 1. */
  readonly line: number | undefined;
  /** The name of the environment variable. */
  readonly variable: string | undefined;

  constructor(reason: string, { file, line, variable }: Origin, key?: string) {
    const place = variable ?? (line === undefined ? file : `${file}, line ${line}`);
    super(printable(place === undefined ? reason : `${place}: ${reason}`));
    this.key = key;
    this.file = file;
    this.line = line;
    this.variable = variable;
    markCallersFault(this);
  }
}

/** Keys are the user's text: they must not steer a terminal, and an invisible character must show. */
function printable(text: string): string {
  return text
    .slice(0, 2000)
    .replace(/[\p{Cc}\p{Cf}]|[^\S ]/gu, (each) => `\\u{${each.codePointAt(0)!.toString(16)}}`);
}
