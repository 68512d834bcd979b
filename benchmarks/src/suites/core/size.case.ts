import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import type { Report } from '../../case.js';
import { figure } from '../../report/format.js';

const TARGET_BYTES = 14_000;

async function bundleOf(names: string): Promise<{ minified: number; gzipped: number }> {
  const { outputFiles } = await build({
    stdin: {
      contents: `export ${names} from '@rivulet/core';`,
      resolveDir: fileURLToPath(new URL('.', import.meta.url)),
    },
    bundle: true,
    minify: true,
    platform: 'browser',
    format: 'esm',
    target: 'es2022',
    write: false,
  });
  const { contents } = outputFiles[0]!;
  return { minified: contents.length, gzipped: gzipSync(contents).length };
}

export async function measure(): Promise<Report> {
  const bundles = {
    'all of core': await bundleOf('*'),
    'selectParallel alone': await bundleOf('{ selectParallel }'),
  };
  const { gzipped } = bundles['all of core'];
  return {
    tables: [
      {
        columns: ['Imported', 'Minified, bytes', 'And gzipped'],
        rows: Object.entries(bundles).map(([name, size]) => [
          name,
          figure(size.minified),
          figure(size.gzipped),
        ]),
      },
    ],
    verdicts: [
      {
        target: `all of core: at most ${figure(TARGET_BYTES)} bytes, minified and gzipped`,
        measured: figure(gzipped),
        met: gzipped <= TARGET_BYTES,
      },
    ],
  };
}
