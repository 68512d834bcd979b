import { readFileSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import { libraryBuild } from '../tooling/src/tsup.js';

const pRetry: string = realpathSync('node_modules/p-retry');
const notices: string[] = ['p-retry', 'is-network-error'].map(
  (name) => `/*! Includes ${name}.\n\n${readFileSync(join(pRetry, '..', name, 'license'), 'utf8')}*/`,
);

// p-retry is ESM only, which Node 22 before 22.12 and Jest cannot require. So the CJS build holds a copy.
export default libraryBuild({
  noExternal: ['p-retry'],
  esbuildPlugins: [
    {
      name: 'import-p-retry',
      setup(build): void {
        if (build.initialOptions.format !== 'esm') return;
        build.onResolve({ filter: /^p-retry$/ }, () => ({ external: true }));
      },
    },
  ],
  footer: ({ format }) => (format === 'cjs' ? { js: notices.join('\n') } : {}),
  // Symbol.asyncDispose must have a type whatever the user's `lib` is.
  dts: { banner: '/// <reference lib="esnext.disposable" />' },
});
