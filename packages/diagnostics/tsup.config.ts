import { reexportInternal } from '../tooling/src/reexport-internal.js';
import { libraryBuild } from '../tooling/src/tsup.js';

export default libraryBuild({
  entry: ['src/index.ts', 'src/internal.ts'],
  esbuildPlugins: [reexportInternal()],
});
