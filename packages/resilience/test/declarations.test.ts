import { fileURLToPath } from 'node:url';
import ts from 'typescript';
import { expect, test } from 'vitest';

test('the declarations compile with no @types package, and name none of the three libraries', () => {
  const entries = ['index.d.ts', 'index.d.cts'].map((name) =>
    fileURLToPath(new URL(`../dist/${name}`, import.meta.url)),
  );
  const program = ts.createProgram(entries, {
    strict: true,
    types: [],
    lib: ['lib.es2022.d.ts', 'lib.dom.d.ts'],
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.Node16,
    skipDefaultLibCheck: true,
  });
  expect(ts.getPreEmitDiagnostics(program).map(({ messageText }) => messageText)).toEqual([]);
  const files = program.getSourceFiles().map(({ fileName }) => fileName);
  expect(files.filter((name) => /node_modules\/(@types|bottleneck|opossum|p-retry)\//.test(name))).toEqual(
    [],
  );
});
