import { basename, dirname, resolve, sep } from 'node:path';
import picomatch from 'picomatch';

type Test = (text: string) => boolean;

export function asFolder(path: string): string {
  return path.endsWith(sep) ? path : path + sep;
}

/** One pattern, as a plain folder and a glob below it, so that `cwd` is never read as a glob. */
export class Glob {
  /** Absolute, and ends in a separator. */
  readonly base: string;
  readonly #matches: Test;
  /** Tests for the leading folders, up to the first part that may span several. */
  readonly #folders: Test[] = [];
  readonly #isDeep: boolean;
  readonly #entersHidden: boolean;

  constructor(pattern: string, cwd: string, dot: boolean) {
    const scan = picomatch.scan(pattern.replace(/(?<=.)\/+$/, ''), { nonegate: true });
    const plain = resolve(cwd, scan.base.replace(/\\(.)/g, '$1'));
    const { glob } = scan;
    const options = { dot, nonegate: true, posix: true };
    this.base = asFolder(glob ? plain : dirname(plain));
    this.#matches = glob ? picomatch(glob, options) : (name) => name === basename(plain);
    const parts = glob.split('/');
    const deep = /[{(][^})]*\/|[{(].*[{(].*\//.test(glob)
      ? 0
      : parts.findIndex((part) => part.includes('**'));
    this.#isDeep = deep >= 0;
    for (const part of parts.slice(0, deep)) this.#folders.push(picomatch(part || '*', options));
    this.#entersHidden = dot || /(^|[/{,(|])\\?\.|\[/.test(glob);
  }

  matches(path: string): boolean {
    return path.startsWith(this.base) && this.#matches(this.#below(path));
  }

  /** Whether anything in the folder might match. */
  reaches(folder: string): boolean {
    if (this.base.startsWith(asFolder(folder))) return true;
    if (!folder.startsWith(this.base)) return false;
    return this.#below(folder)
      .split('/')
      .every(
        (name, depth) =>
          this.#folders[depth]?.(name) ?? (this.#isDeep && (this.#entersHidden || name[0] !== '.')),
      );
  }

  #below(path: string): string {
    const rest = path.slice(this.base.length);
    return sep === '/' ? rest : rest.replaceAll(sep, '/');
  }
}
