import type { TestUserConfig, ViteUserConfig } from 'vitest/config';

/** Runs `test/**` of a package, and type-checks its `*.test-d.ts` files. */
export function packageTests(overrides: TestUserConfig = {}): ViteUserConfig {
  return {
    test: {
      include: ['test/**/*.test.ts'],
      // Leak tests force a collection.
      execArgv: ['--expose-gc'],
      testTimeout: 20_000,
      // Node loads the build itself, as it does for users; Vite would otherwise rewrite linked packages.
      server: { deps: { external: [/\/dist\//] } },
      typecheck: { enabled: true, include: ['test/**/*.test-d.ts'], tsconfig: 'test/tsconfig.json' },
      ...overrides,
    },
  };
}
