import { readFile } from 'node:fs/promises';
import { resolve } from 'node:path';
import type { Options } from 'tsup';

type Plugin = NonNullable<Options['esbuildPlugins']>[number];

const PUBLIC = 'public entry';

/**
 * Points the re-exports of `src/index.ts` at the built `internal` entry, so that both entries share one copy
 * of every class and registry. Names are looked up in `internal`, so `index.ts` must not rename with `as`.
 */
export function reexportInternal(): Plugin {
  return {
    name: 'reexport-internal',
    setup(build): void {
      const path = `./internal${build.initialOptions.outExtension?.['.js'] ?? '.js'}`;
      // Only the entry is redirected: `internal.ts` imports the same file and needs the real modules.
      build.onResolve({ filter: /src[\\/]index\.ts$/ }, (args) => {
        if (args.kind !== 'entry-point') return undefined;
        return { path: resolve(args.resolveDir, args.path), suffix: '?public', pluginData: PUBLIC };
      });
      build.onLoad({ filter: /index\.ts$/ }, async (args) => {
        if (args.pluginData !== PUBLIC) return undefined;
        return { contents: await readFile(args.path), loader: 'ts', pluginData: PUBLIC };
      });
      build.onResolve({ filter: /^\./ }, (args) =>
        args.pluginData === PUBLIC ? { path, external: true } : undefined,
      );
    },
  };
}
