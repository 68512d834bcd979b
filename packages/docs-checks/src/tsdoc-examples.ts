import type { Example } from './example.js';
import { lineAt, splitFences } from './fences.js';
import type { TextFile } from './pages.js';
import { preludeFor } from './prelude.js';

/** The `ts` blocks in the doc comments of a source file. */
export function tsdocExamples({ path, text }: TextFile, givens: string[]): Example[] {
  return [...text.matchAll(/^[ \t]*\/\*\*[\s\S]*?\*\//gm)].flatMap((comment) => {
    const markdown = comment[0].replace(/^[ \t]*\* ?/gm, '').replace(/@example +(?=```)/g, '');
    return splitFences(markdown)
      .fences.filter(({ info }) => info[0] === 'ts')
      .map(({ info, code, line }) => ({
        path,
        line: lineAt(text, comment.index) + line - 1,
        code,
        prelude: preludeFor(code, givens),
        commonJs: false,
        run: info.includes('run'),
      }));
  });
}
