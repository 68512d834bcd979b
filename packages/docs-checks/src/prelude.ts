import ts from 'typescript';

/**
 * The statements of `givens` to put before `code`. A name that the code declares hides a given of that name,
 * and a later given hides an earlier one.
 */
export function preludeFor(code: string, givens: string[]): string {
  const taken = new Set(statementsOf(code).flatMap(declaredNames));
  const kept: string[] = [];
  for (const statement of givens.flatMap(statementsOf).reverse()) {
    const names = declaredNames(statement);
    if (names.some((name) => taken.has(name))) continue;
    for (const name of names) taken.add(name);
    kept.unshift(`${statement.getText()}\n`);
  }
  return kept.join('');
}

function statementsOf(code: string): ts.Statement[] {
  return [...ts.createSourceFile('example.ts', code, ts.ScriptTarget.Latest, true).statements];
}

function declaredNames(node: ts.Node | undefined): string[] {
  if (!node) return [];
  if (ts.isIdentifier(node)) return [node.text];
  if (ts.isVariableStatement(node)) return node.declarationList.declarations.flatMap(declaredNames);
  if (ts.isImportDeclaration(node)) {
    return [node.importClause?.name, node.importClause?.namedBindings].flatMap(declaredNames);
  }
  if (ts.isNamedImports(node) || ts.isObjectBindingPattern(node) || ts.isArrayBindingPattern(node)) {
    return [...node.elements].flatMap(declaredNames);
  }
  return declaredNames((node as ts.NamedDeclaration).name);
}
