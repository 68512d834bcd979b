import { expect, onTestFinished, test } from 'vitest';
import { ExampleProject } from '../src/example-project.js';
import { brokenLinks } from '../src/links.js';
import { markdownExamples } from '../src/markdown-examples.js';
import { markdownPages } from '../src/pages.js';
import { importsOfAll } from '../src/public-imports.js';
import { tsdocExamples } from '../src/tsdoc-examples.js';

const page = (...lines) => ({ path: 'docs/page.md', text: lines.join('\n') });
const block = (info, code) => `\`\`\`${info}\n${code}\n\`\`\``;

function open(examples) {
  const project = new ExampleProject(examples);
  onTestFinished(() => project.close());
  return project;
}

function typeErrors(examples) {
  const project = open(examples);
  return examples.flatMap((example) => project.typeErrors(example));
}

test('a given serves the blocks below it, and errors name the line of the page', () => {
  const examples = markdownExamples(
    page(
      block('ts', 'urls.length;'),
      '<!-- given: declare const urls: string[]; -->',
      block('ts', 'urls.length;\nconst n: number = urls[0];'),
      block('ts', 'const urls = 1; urls.toFixed();'),
      '<!-- given: declare const urls: Set<string>; -->',
      block('js', 'urls.size;'),
      block('js', "const { nothing } = require('@rivulet/core');"),
      block('sh', 'not code'),
    ),
  );
  expect(typeErrors(examples)).toEqual([
    expect.stringMatching(/^docs\/page.md:2: Cannot find name 'urls'/),
    expect.stringMatching(/^docs\/page.md:7: Type 'string' is not assignable/),
    expect.stringMatching(/^docs\/page.md:17: .*'nothing'/),
  ]);
});

test('a block marked run fails when it throws or never finishes', async () => {
  const examples = markdownExamples(
    page(
      block(
        'ts run',
        "import { selectParallel } from 'rivulet'; await selectParallel([1], (n: number) => n);",
      ),
      block('ts run', "throw new Error('boom');"),
      block('ts run', 'await new Promise(() => {});'),
      block('ts', '1;'),
    ),
  );
  expect(examples.map((example) => example.run)).toEqual([true, true, true, false]);
  const project = open(examples);
  await project.run(examples[0]!);
  await expect(project.run(examples[1]!)).rejects.toThrow('boom');
  await expect(project.run(examples[2]!)).rejects.toMatchObject({ code: 13 });
});

test('a TSDoc example is checked against the exports of its package', () => {
  const code = 'const texts: string[] = await selectParallel([1], (n) => n);';
  const text = ['', '/**', ' * @example', ' * ```ts', ` * ${code}`, ' * ```', ' */'].join('\n');
  expect(typeErrors(tsdocExamples({ path: 'a.ts', text }, [importsOfAll('@rivulet/core')]))).toEqual([
    expect.stringMatching(/^a.ts:5: Type 'number(\[\])?' is not assignable/),
  ]);
});

test('a link to a missing file or heading is broken', () => {
  const links = page(
    '# The `retry` option',
    '[a](#the-retry-option) [b](../LICENSE) [c](contributing.md#layout) [d](https://example.com) `[e](code.md)`',
    '[f](missing.md) [g](#nowhere) [h](contributing.md#nowhere)',
    '[i]: gone.md',
  );
  expect(brokenLinks(links)).toEqual(['missing.md', '#nowhere', 'contributing.md#nowhere', 'gone.md']);
});

test('the pages checked are the docs and the READMEs of the root, the packages and the samples', () => {
  expect(markdownPages().map(({ path }) => path)).toEqual(
    expect.arrayContaining([
      'README.md',
      'docs/operators.md',
      'packages/core/README.md',
      'samples/flagship/README.md',
    ]),
  );
});
