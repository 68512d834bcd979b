import { fileURLToPath } from 'node:url';
import { packageTests } from '../tooling/src/vitest.js';

// An alias, because a dependency on a package that depends on core would be a cycle.
const testing = fileURLToPath(new URL('../testing/dist/index.js', import.meta.url));

export default packageTests({ isolate: false, alias: { '@rivulet/testing': testing } });
