import { dirname, parse } from 'node:path';
import { asFolder, Glob } from './glob.js';

type Globs = string | readonly string[] | undefined;

function isNegated(pattern: string): boolean {
  return pattern.startsWith('!') && !pattern.startsWith('!(');
}

/** Which absolute paths a set of patterns and ignores takes. With no patterns it takes all. */
export class Selection {
  readonly #wanted: Glob[] | undefined;
  readonly #ignored: Glob[];

  constructor(patterns: Globs, ignore: Globs, cwd: string, dot: boolean) {
    const all = [patterns ?? []].flat();
    const wanted = all.filter((each) => !isNegated(each)).map((each) => new Glob(each, cwd, dot));
    const outside = wanted.map(({ base }) => base).filter((base) => !base.startsWith(asFolder(cwd)));
    this.#wanted = patterns === undefined ? undefined : wanted;
    this.#ignored = [...[ignore ?? []].flat(), ...all.filter(isNegated).map((each) => each.slice(1))].flatMap(
      // "Anywhere" also holds for patterns that lead out of cwd.
      (each) => [cwd, ...(each.startsWith('**/') ? outside : [])].map((base) => new Glob(each, base, true)),
    );
  }

  /** For each drive, the deepest folder that holds every match. */
  roots(): string[] {
    const roots = new Map<string, string>();
    for (const { base } of this.#wanted ?? []) {
      const drive = parse(base).root;
      let root = roots.get(drive) ?? base;
      while (!base.startsWith(root)) root = asFolder(dirname(root));
      roots.set(drive, root);
    }
    return [...roots.values()].filter((root) => !this.#isInIgnored(root));
  }

  takes(path: string): boolean {
    return (this.#wanted?.some((glob) => glob.matches(path)) ?? true) && !this.#ignores(path);
  }

  enters(folder: string): boolean {
    return (this.#wanted?.some((glob) => glob.reaches(folder)) ?? true) && !this.#ignores(folder);
  }

  #ignores(path: string): boolean {
    return this.#ignored.some((glob) => glob.matches(path));
  }

  #isInIgnored(folder: string): boolean {
    const parent = dirname(folder);
    if (parent === folder) return false;
    return this.#ignores(folder.replace(/[\\/]$/, '')) || this.#isInIgnored(parent);
  }
}
