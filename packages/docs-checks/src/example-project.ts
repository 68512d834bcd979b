import { execFile } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import ts from 'typescript';
import type { Example } from './example.js';

// Inside this package, so that examples import its dependencies.
const PARENT = fileURLToPath(new URL('../.examples', import.meta.url));

const OPTIONS: ts.CompilerOptions = {
  strict: true,
  checkJs: true,
  allowJs: true,
  noEmit: true,
  skipLibCheck: true,
  target: ts.ScriptTarget.ES2022,
  module: ts.ModuleKind.NodeNext,
  moduleDetection: ts.ModuleDetectionKind.Force,
  lib: ['lib.es2023.d.ts', 'lib.esnext.disposable.d.ts'],
  types: ['node'],
};

/** Examples as the modules of one program. */
export class ExampleProject {
  readonly #directory: string;
  readonly #files = new Map<Example, string>();
  readonly #program: ts.Program;

  constructor(examples: Example[]) {
    mkdirSync(PARENT, { recursive: true });
    this.#directory = mkdtempSync(join(PARENT, 'run-'));
    examples.forEach((example, i) => {
      const file = join(this.#directory, `${i}.${example.commonJs ? 'cjs' : 'mts'}`);
      writeFileSync(file, example.prelude + example.code);
      this.#files.set(example, file);
    });
    this.#program = ts.createProgram([...this.#files.values()], OPTIONS);
  }

  /** Each error names the line of the page that the example came from. */
  typeErrors(example: Example): string[] {
    const source = this.#program.getSourceFile(this.#files.get(example)!)!;
    const preludeLines = example.prelude.split('\n').length - 1;
    return ts.getPreEmitDiagnostics(this.#program, source).map(({ start = 0, messageText }) => {
      const line = source.getLineAndCharacterOfPosition(start).line - preludeLines;
      const place = line < 0 ? `${example.line} (in a given)` : example.line + line;
      return `${example.path}:${place}: ${ts.flattenDiagnosticMessageText(messageText, '\n')}`;
    });
  }

  /** Runs the example in an empty directory. Rejects unless its process exits by itself, with 0. */
  async run(example: Example): Promise<void> {
    const source = this.#files.get(example)!;
    const script = source.replace(/\.mts$/, '.mjs');
    if (!example.commonJs) {
      const compilerOptions = { target: OPTIONS.target, module: ts.ModuleKind.ES2022 };
      writeFileSync(
        script,
        ts.transpileModule(example.prelude + example.code, { compilerOptions }).outputText,
      );
    }
    const cwd = mkdtempSync(join(tmpdir(), 'rivulet-example-'));
    try {
      await promisify(execFile)(process.execPath, [script], { cwd, timeout: 30_000, killSignal: 'SIGKILL' });
    } finally {
      rmSync(cwd, { recursive: true });
    }
  }

  close(): void {
    rmSync(this.#directory, { recursive: true });
  }
}
