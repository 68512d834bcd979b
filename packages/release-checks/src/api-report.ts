import { join, sep } from 'node:path';
import ts from 'typescript';
import type { PublicPackage } from '../../tooling/src/workspace.js';
import type { Loader } from './smoke.js';

interface Entry {
  name: string;
  /** As exported, so perhaps under another name than they were declared with. */
  exports: ts.Symbol[];
}

interface Build {
  checker: ts.TypeChecker;
  entries: Map<PublicPackage, Entry[]>;
}

const printer: ts.Printer = ts.createPrinter({ removeComments: true, newLine: ts.NewLineKind.LineFeed });

/** By package name: what its built declarations offer, in an order that moving the source does not change. */
export function apiReports(
  packages: readonly PublicPackage[],
  loader: Loader = 'import',
): Map<string, string> {
  const build = readBuild(packages, loader);
  return new Map(packages.map((each) => [each.name, report(build, each)]));
}

function readBuild(packages: readonly PublicPackage[], loader: Loader): Build {
  const filesOf = ({ name, directory, manifest }: PublicPackage): [name: string, file: string][] =>
    Object.entries(manifest.exports ?? {})
      .filter(([subpath]) => subpath !== './package.json' && subpath !== './internal')
      .map(([subpath, conditions]) => [
        name + subpath.slice(1),
        join(directory, (conditions as Record<Loader, { types: string }>)[loader].types),
      ]);
  const program = ts.createProgram(
    packages.flatMap(filesOf).map(([, file]) => file),
    // Names are only followed, never checked, so the slow global types can stay unread.
    { module: ts.ModuleKind.NodeNext, noLib: true, types: [] },
  );
  const checker = program.getTypeChecker();
  const read = ([name, file]: [string, string]): Entry => {
    const source = program.getSourceFile(file);
    if (!source) throw new Error(`${name} has no declarations. Build it first.`);
    return { name, exports: byName(checker.getExportsOfModule(checker.getSymbolAtLocation(source)!)) };
  };
  return { checker, entries: new Map(packages.map((each) => [each, filesOf(each).map(read)])) };
}

function report({ checker, entries }: Build, subject: PublicPackage): string {
  const resolve = (symbol: ts.Symbol): ts.Symbol =>
    symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
  const lines = ['// Written by `npm run api`. A line that changes or goes may break users.'];

  const exported = new Set<ts.Symbol>();
  for (const { name, exports } of entries.get(subject)!) {
    lines.push('', `// ${name}`);
    for (const alias of exports) {
      const symbol = resolve(alias);
      const statements = statementsOf(symbol);
      if (statements.length === 0) throw new Error(`${name} exports ${alias.name} from an unbuilt package.`);
      const typeOnly = alias.declarations?.some(ts.isTypeOnlyExportDeclaration) ?? false;
      if (alias.name !== symbol.name || (typeOnly && symbol.flags & ts.SymbolFlags.Value))
        lines.push(`export ${typeOnly ? 'type ' : ''}{ ${symbol.name} as ${alias.name} };`);
      if (!isDeclaredIn(subject, symbol)) lines.push('// From another package:');
      lines.push(...statements.map((statement) => `export ${print(statement)}`));
      exported.add(symbol);
    }
  }

  // Users depend on the shape of what these mention too, though they may be unable to name it.
  const reached = new Set(exported);
  const imports = new Set<string>();
  const originalNames = new Map<string, string>();
  const note = (found: ts.Symbol): void => {
    const symbol = resolve(found);
    const home = [...entries.keys()].find((each) => isDeclaredIn(each, symbol));
    if (!home) {
      for (const line of foreignImports(found)) imports.add(line);
      return;
    }
    // The bundler numbers a name that it imports twice.
    if (found !== symbol) originalNames.set(found.name, symbol.name);
    const entry = entries.get(home)!.find(({ exports }) => exports.some((each) => resolve(each) === symbol));
    if (entry && home !== subject) imports.add(`import { ${symbol.name} } from '${entry.name}';`);
    else reached.add(symbol);
  };
  const follow = (node: ts.Node): void => {
    // Users cannot construct a class that they cannot name.
    if (ts.isConstructorDeclaration(node) && !exported.has(checker.getSymbolAtLocation(node.parent.name!)!))
      return;
    const found = ts.isIdentifier(node) ? checker.getSymbolAtLocation(node) : undefined;
    if (found) note(found);
    ts.forEachChild(node, follow);
  };
  for (const symbol of reached) statementsOf(symbol).forEach(follow);
  const unnamed = byName([...reached].filter((symbol) => !exported.has(symbol)));
  if (unnamed.length > 0) lines.push('', '// Not exported, but part of the above');
  lines.push(...unnamed.flatMap(statementsOf).map(print));
  if (imports.size > 0) lines.push('', '// Declared elsewhere', ...[...imports].sort());
  return `${lines.join('\n')}\n`.replace(/\w+\$\d+/g, (name) => originalNames.get(name) ?? name);
}

function isDeclaredIn({ directory }: PublicPackage, symbol: ts.Symbol): boolean {
  const dist = join(directory, 'dist', sep);
  return statementsOf(symbol).some((node) => join(node.getSourceFile().fileName).startsWith(dist));
}

/** The import that brings in a name from a dependency or from Node, if one does. */
function foreignImports(symbol: ts.Symbol): string[] {
  return (symbol.declarations ?? []).flatMap((node) => {
    const statement = ts.findAncestor(node, ts.isImportDeclaration);
    if (!statement) return [];
    const binding = ts.isImportSpecifier(node) ? `{ ${node.getText()} }` : node.getText();
    return [`import ${binding} from ${statement.moduleSpecifier.getText()};`];
  });
}

/** The top-level statements that declare a symbol: several for overloads, none for a member. */
function statementsOf(symbol: ts.Symbol): ts.Node[] {
  return (symbol.declarations ?? [])
    .map((node) => (ts.isVariableDeclaration(node) ? node.parent.parent : node))
    .filter((node) => node.parent && ts.isSourceFile(node.parent));
}

function print(statement: ts.Node): string {
  return printer
    .printNode(ts.EmitHint.Unspecified, statement, statement.getSourceFile())
    .replace(/^(export )?(declare )?/, '')
    .replace(/^ +private (?!constructor).*\n/gm, '');
}

function byName(symbols: readonly ts.Symbol[]): ts.Symbol[] {
  return [...symbols].sort((a, b) => Number(a.name > b.name) - Number(a.name < b.name));
}
