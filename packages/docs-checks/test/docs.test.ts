import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { publicPackages } from '../../tooling/src/workspace.js';
import { ExampleProject } from '../src/example-project.js';
import { brokenLinks } from '../src/links.js';
import { markdownExamples } from '../src/markdown-examples.js';
import { filesUnder, markdownPages } from '../src/pages.js';
import { importsOfAll } from '../src/public-imports.js';
import { tsdocExamples } from '../src/tsdoc-examples.js';

const pages = markdownPages();
const ambient = readFileSync(new URL('../tsdoc-ambient.d.ts', import.meta.url), 'utf8');

const examples = [
  ...pages.flatMap(markdownExamples),
  ...publicPackages().flatMap(({ directory, entryPoints }) => {
    const inScope = new Set(['@rivulet/core', ...entryPoints.filter((name) => !name.endsWith('/internal'))]);
    const givens = [ambient, ...[...inScope].map(importsOfAll)];
    return filesUnder(join(directory, 'src'), '.ts').flatMap((file) => tsdocExamples(file, givens));
  }),
];

let project: ExampleProject;
beforeAll(() => {
  project = new ExampleProject(examples);
});
afterAll(() => project.close());

for (const example of examples) {
  const name = `the example at ${example.path}:${example.line}`;
  test(`${name} type-checks`, () => expect(project.typeErrors(example)).toEqual([]));
  if (example.run) test(`${name} runs`, () => project.run(example));
}

for (const page of pages) {
  test(`the links of ${page.path} resolve`, () => expect(brokenLinks(page)).toEqual([]));
}
