import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { workspaceRoot } from '../../tooling/src/workspace.js';

export interface TextFile {
  /** From the root of the workspace. */
  path: string;
  text: string;
}

export function markdownPages(): TextFile[] {
  const parts = ['packages', 'samples'].flatMap((parent) =>
    readdirSync(join(workspaceRoot, parent)).map((name) => join(parent, name)),
  );
  const readmes = ['.', 'samples', 'benchmarks', ...parts]
    .map((directory) => join(workspaceRoot, directory, 'README.md'))
    .filter((path) => existsSync(path));
  return [...readmes.map(readTextFile), ...filesUnder(join(workspaceRoot, 'docs'), '.md')];
}

export function filesUnder(directory: string, extension: string): TextFile[] {
  return readdirSync(directory, { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith(extension))
    .map((name) => readTextFile(join(directory, name)));
}

export function readTextFile(path: string): TextFile {
  return { path: relative(workspaceRoot, path), text: readFileSync(path, 'utf8') };
}
