import { join, sep } from 'node:path';
import ts from 'typescript';
import type { PublicPackage } from '../../tooling/src/workspace.js';

interface Entry {
  name: string;
  file: string;
}

const printer: ts.Printer = ts.createPrinter({ removeComments: true, newLine: ts.NewLineKind.LineFeed });

/** By package name: what its built declarations offer, in an order that moving the source does not change. */
export function apiReports(packages: readonly PublicPackage[]): Map<string, string> {
  const program = ts.createProgram(
    packages.flatMap(publicEntries).map(({ file }) => file),
    // Names are only followed, never checked, so the slow global types can stay unread.
    { module: ts.ModuleKind.NodeNext, noLib: true, types: [] },
  );
  return new Map(packages.map((each) => [each.name, report(program, each)]));
}

function publicEntries({ name, directory, manifest }: PublicPackage): Entry[] {
  return Object.entries(manifest.exports ?? {})
    .filter(([subpath]) => subpath !== './package.json' && subpath !== './internal')
    .map(([subpath, conditions]) => ({
      name: name + subpath.slice(1),
      file: join(directory, (conditions as { import: { types: string } }).import.types),
    }));
}

function report(program: ts.Program, subject: PublicPackage): string {
  const checker = program.getTypeChecker();
  const resolve = (symbol: ts.Symbol): ts.Symbol =>
    symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
  const dist = join(subject.directory, 'dist', sep);
  const isOwn = (node: ts.Node): boolean => join(node.getSourceFile().fileName).startsWith(dist);
  const lines = ['// Written by `npm run api`. A line that changes or goes may break users.'];

  const exported = new Set<ts.Symbol>();
  for (const { name, file } of publicEntries(subject)) {
    const source = program.getSourceFile(file);
    if (!source) throw new Error(`${name} has no declarations. Build it first.`);
    lines.push('', `// ${name}`);
    for (const alias of byName(checker.getExportsOfModule(checker.getSymbolAtLocation(source)!))) {
      const symbol = resolve(alias);
      const statements = statementsOf(symbol);
      if (statements.length === 0) throw new Error(`${name} exports ${alias.name} from an unbuilt package.`);
      const typeOnly = alias.declarations?.some(ts.isTypeOnlyExportDeclaration) ?? false;
      if (alias.name !== symbol.name || (typeOnly && symbol.flags & ts.SymbolFlags.Value))
        lines.push(`export ${typeOnly ? 'type ' : ''}{ ${symbol.name} as ${alias.name} };`);
      if (!statements.some(isOwn)) lines.push('// From another package:');
      lines.push(...statements.map((statement) => `export ${print(statement)}`));
      exported.add(symbol);
    }
  }

  // Users depend on the shape of these too, though they cannot name them.
  const reached = new Set(exported);
  const follow = (node: ts.Node): void => {
    // Users cannot construct a class that they cannot name.
    if (ts.isConstructorDeclaration(node) && !exported.has(checker.getSymbolAtLocation(node.parent.name!)!))
      return;
    const found = ts.isIdentifier(node) ? checker.getSymbolAtLocation(node) : undefined;
    if (found && statementsOf(resolve(found)).some(isOwn)) reached.add(resolve(found));
    ts.forEachChild(node, follow);
  };
  for (const symbol of reached) statementsOf(symbol).forEach(follow);
  const unnamed = byName([...reached].filter((symbol) => !exported.has(symbol)));
  if (unnamed.length > 0) lines.push('', '// Not exported, but part of the above');
  lines.push(...unnamed.flatMap(statementsOf).map(print));
  return `${lines.join('\n')}\n`;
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
