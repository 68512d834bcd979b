import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { readManifest } from '../../tooling/src/workspace.js';
import { apiReports } from '../src/api-report.js';

const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'rivulet-api-')));
afterAll(() => rmSync(scratch, { recursive: true }));

const entry = (file) => `{ "import": { "types": "./dist/${file}.d.ts" } }`;
const FILES = {
  'base/package.json': `{ "type": "module", "exports": { ".": ${entry('index')}, "./internal": ${entry('internal')} } }`,
  'base/dist/index.d.ts': 'export interface Shared { id: number }',
  'base/dist/internal.d.ts': "export * from './index.js'; export interface Borrowed { depth: number }",
  'main/package.json': `{ "type": "module", "exports": { "./extra": ${entry('extra')}, ".": ${entry('index')} } }`,
  'main/dist/extra.d.ts': 'export declare function connect(url: string): void;',
  'main/dist/index.d.ts': `
    import { Borrowed, Shared } from 'base/internal';
    import { Registry } from 'library';
    interface Deep { level: number }
    interface Hidden { deep: Deep }
    interface Options extends Hidden, Borrowed, Shared { limit?: number; registry?: Registry }
    declare class Pool {
      private secret;
      constructor(size: number);
    }
    /** Runs. */
    declare function run(source: string[], options?: Options): void;
    declare function run(source: number): void;
    export { type Options, Pool, run };`,
};

function reportAfter(edit) {
  const root = join(mkdtempSync(join(scratch, 'build-')), 'node_modules');
  for (const [file, text] of Object.entries(FILES)) {
    mkdirSync(dirname(join(root, file)), { recursive: true });
    writeFileSync(join(root, file), edit(text));
  }
  const packages = ['base', 'main'].map((name) => {
    const directory = join(root, name);
    return { name, directory, manifest: readManifest(directory), entryPoints: [] };
  });
  return apiReports(packages).get('main');
}

const before = reportAfter((text) => text);

test.each([
  ['a removed export', 'Pool, run }', 'run }'],
  ['a renamed export', 'Pool, run }', 'Pool, run as start }'],
  ['a class that becomes only a type', 'Pool, run }', 'type Pool, run }'],
  ['a changed parameter', 'source: string[]', 'source: URL[]'],
  ['a removed overload', 'declare function run(source: number): void;', ''],
  ['a constructor made private', 'constructor(size: number)', 'private constructor()'],
  ['an option made required', 'limit?', 'limit'],
  ['a change to a type that is not exported', 'level: number', 'level: string'],
  ["a change to a type from another package's internal entry", 'depth: number', 'depth: string'],
  ['a type that comes from another library', "'library'", "'other'"],
  ['a change in a subpath', 'url: string', 'url: URL'],
  ['a renamed subpath', '"./extra"', '"./more"'],
  ['a removed subpath', `"./extra": ${entry('extra')},`, ''],
])('the report shows %s', (_, from, to) => {
  expect(reportAfter((text) => text.replace(from, to))).not.toBe(before);
});

test.each([
  ['a comment', 'Runs.', 'Starts.'],
  ['a private member', 'secret', 'other'],
  ["the bundler's name for an import", /Shared \}( from.*?), Shared/s, 'Shared as Shared$$1 }$1, Shared$$1'],
])('the report ignores %s', (_, from, to) => {
  expect(FILES['main/dist/index.d.ts']).toMatch(from);
  expect(reportAfter((text) => text.replace(from, to))).toBe(before);
});
