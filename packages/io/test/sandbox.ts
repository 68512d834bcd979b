import {
  lstatSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  readlinkSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { onTestFinished } from 'vitest';

/** A temporary tree. A value is a file's text, '-> target' for a link, or '/' for an empty folder. */
export function sandbox(entries: Record<string, string> = {}) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), 'rivulet-io-')));
  onTestFinished(() => rmSync(root, { recursive: true, force: true }));
  const at = (name = '') => join(root, name);
  for (const [name, value] of Object.entries(entries)) {
    mkdirSync(value === '/' ? at(name) : dirname(at(name)), { recursive: true });
    if (value.startsWith('-> ')) symlinkSync(value.slice(3), at(name));
    else if (value !== '/') writeFileSync(at(name), value);
  }
  const describe = (folder: string, name: string): [string, string][] => {
    const path = join(at(folder), name);
    const stats = lstatSync(path);
    if (stats.isSymbolicLink()) return [[name, `-> ${readlinkSync(path)}`]];
    if (stats.isFile()) return [[name, readFileSync(path, 'utf8')]];
    const inner = readdirSync(path).flatMap((each) => describe(folder, join(name, each)));
    return inner.length === 0 && name ? [[name, '/']] : inner;
  };
  return { at, tree: (folder = '') => Object.fromEntries(describe(folder, '')) };
}
