import { libraryBuild } from '../packages/tooling/src/tsup.js';

export default libraryBuild({ entry: ['src/main.ts', 'src/hash-worker.ts'], format: 'esm', dts: false });
