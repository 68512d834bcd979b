import { join } from 'node:path';
import { runInContext } from 'node:vm';
import { gzipSync } from 'node:zlib';
import { build, transform } from 'esbuild';
import { beforeAll, expect, test } from 'vitest';
import { workspaceRoot } from '../../tooling/src/workspace.js';
import { browserContext } from '../src/browser-context.js';
import { compileSmoke, readSmoke } from '../src/smoke.js';

// Not the target, which is lower and is judged in the benchmarks. This keeps the bundle from growing unseen.
const MAX_BYTES = 20_500;
const core = join(workspaceRoot, 'packages/core');

let bundle: string;
let imports: unknown[];

beforeAll(async () => {
  const { outputFiles, metafile } = await build({
    stdin: { contents: "export * from '@rivulet/core';", resolveDir: core },
    bundle: true,
    minify: true,
    platform: 'browser',
    format: 'esm',
    target: 'es2022',
    metafile: true,
    write: false,
  });
  bundle = outputFiles[0]!.text;
  imports = Object.values(metafile.outputs).flatMap((output) => output.imports);
});

test(`all of core has not grown past ${MAX_BYTES} bytes, minified and gzipped`, () => {
  const bytes = gzipSync(bundle).length;
  console.log(`@rivulet/core for a browser: ${bytes} bytes minified and gzipped`);
  expect(bytes).toBeLessThanOrEqual(MAX_BYTES);
});

test('the bundle imports nothing and names no module of Node', () => {
  expect(imports).toEqual([]);
  expect(bundle.match(/["'`]node:\w+/g)).toBeNull();
});

test('the bundle runs with only the globals of a browser', async () => {
  const context = browserContext();
  const load = (code, dependency?) => {
    const module = { exports: {} as { default(): Promise<void> } };
    runInContext(`(module, require) => {${code}\n}`, context)(module, dependency && (() => dependency));
    return module.exports;
  };
  const rivulet = load((await transform(bundle, { format: 'cjs' })).code);
  await load(await compileSmoke(readSmoke(core), 'require'), rivulet).default();
}, 20_000);
