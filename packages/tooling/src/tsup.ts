import type { Options } from 'tsup';

/** Builds a published package: ESM, CJS and declarations, with its dependencies and peers left external. */
export function libraryBuild(overrides: Options = {}): Options {
  return {
    entry: ['src/index.ts'],
    format: ['esm', 'cjs'],
    // An older target would turn #private fields into WeakMap look-ups.
    target: 'es2022',
    dts: true,
    clean: true,
    // tsup splits CJS through sucrase, which rewrites class fields.
    splitting: false,
    removeNodeProtocol: false,
    ...overrides,
  };
}
