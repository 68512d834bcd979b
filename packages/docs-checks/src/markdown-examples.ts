import type { Example } from './example.js';
import { lineAt, splitFences } from './fences.js';
import type { TextFile } from './pages.js';
import { preludeFor } from './prelude.js';

/** The `ts` and `js` blocks of a page, each with the `given` comments above it. */
export function markdownExamples({ path, text }: TextFile): Example[] {
  const { fences, prose } = splitFences(text);
  const givens = [...prose.matchAll(/^[ \t>]*<!--\s*given:([\s\S]*?)-->/gm)].map((match) => ({
    line: lineAt(prose, match.index),
    code: match[1]!,
  }));
  return fences.flatMap(({ info: [language = '', ...flags], code, line }) => {
    if (!/^(ts|typescript|js|javascript)$/.test(language)) return [];
    // Only in a JavaScript file does the compiler give `require` a type, and there `declare` is not allowed.
    const commonJs = language.startsWith('j') && /\brequire\(/.test(code);
    const above = givens.filter((given) => given.line < line).map((given) => given.code);
    const prelude = commonJs ? '' : preludeFor(code, above);
    return [{ path, line, code, prelude, commonJs, run: flags.includes('run') }];
  });
}
