import { libraryBuild } from '../tooling/src/tsup.js';

export default libraryBuild();
