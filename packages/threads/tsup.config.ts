import { libraryBuild } from '../tooling/src/tsup.js';

export default libraryBuild({
  entry: { index: 'src/index.ts', thread: 'src/thread/entry.ts' },
  dts: { entry: 'src/index.ts' },
  // The CJS build finds the thread's entry through import.meta.url too.
  shims: true,
});
