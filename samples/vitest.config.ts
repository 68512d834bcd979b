import { packageTests } from '../packages/tooling/src/vitest.js';

export default packageTests({ typecheck: { enabled: false }, testTimeout: 60_000 });
