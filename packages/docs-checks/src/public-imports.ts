import { fileURLToPath } from 'node:url';
import ts from 'typescript';

/** An import statement for each name, value or type, that a built entry point exports. */
export function importsOfAll(entryPoint: string): string {
  const options: ts.CompilerOptions = { module: ts.ModuleKind.NodeNext, noLib: true, types: [] };
  const { resolvedModule } = ts.resolveModuleName(
    entryPoint,
    fileURLToPath(import.meta.url),
    options,
    ts.sys,
  );
  if (!resolvedModule) {
    throw new Error(`Cannot find ${entryPoint}. Build it, and list it in packages/docs-checks/package.json.`);
  }
  const program = ts.createProgram([resolvedModule.resolvedFileName], options);
  const checker = program.getTypeChecker();
  const module = checker.getSymbolAtLocation(program.getSourceFile(resolvedModule.resolvedFileName)!)!;
  return checker
    .getExportsOfModule(module)
    .map(({ name }) => `import { ${name} } from '${entryPoint}';`)
    .join('\n');
}
