import { readFileSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { transform } from 'esbuild';
import { workspaceRoot } from '../../tooling/src/workspace.js';
import { run } from './command.js';

export const LOADERS = ['import', 'require'] as const;
export type Loader = (typeof LOADERS)[number];

/** A package's `smoke.ts`: it imports the package by name, and its default export throws if that is broken. */
export function readSmoke(packageDirectory: string): string {
  return readFileSync(join(packageDirectory, 'smoke.ts'), 'utf8');
}

export async function compileSmoke(source: string, loader: Loader): Promise<string> {
  const format = loader === 'import' ? 'esm' : 'cjs';
  return (await transform(source, { loader: 'ts', format, target: 'es2022' })).code;
}

/** Loads every entry point, then runs the smoke script, which must finish and let the process exit. */
export async function runSmoke(
  project: string,
  source: string,
  entryPoints: string[],
  node: string,
  loader: Loader,
): Promise<void> {
  const extension = loader === 'import' ? 'mjs' : 'cjs';
  const load = loader === 'import' ? 'await import' : 'require';
  const main = [
    ...entryPoints.map((entryPoint) => `${load}('${entryPoint}');`),
    `Promise.resolve((${load}('./smoke.${extension}')).default()).then(() => console.log('smoke finished'));`,
  ];
  await writeFile(join(project, `smoke.${extension}`), await compileSmoke(source, loader));
  await writeFile(join(project, `main.${extension}`), main.join('\n'));
  const output = await run(node, [`main.${extension}`], project, 60_000);
  // A promise that never settles lets the process exit with 0.
  if (!output.includes('smoke finished')) throw new Error(`The smoke script never settled.\n${output}`);
}

/** Type-checks the smoke script against the installed declarations, as an ES module and as CommonJS. */
export async function typeCheckSmoke(project: string, source: string): Promise<void> {
  const files = ['smoke.mts', 'smoke.cts'];
  const compilerOptions = {
    strict: true,
    noEmit: true,
    // Only TypeScript's own declarations are skipped, which are most of the time. Ours are checked.
    skipDefaultLibCheck: true,
    target: 'es2022',
    module: 'node16',
    types: ['node'],
    typeRoots: [join(workspaceRoot, 'node_modules/@types')],
  };
  for (const file of files) await writeFile(join(project, file), source);
  await writeFile(join(project, 'tsconfig.json'), JSON.stringify({ compilerOptions, files }));
  await run('tsc', [], project);
}
