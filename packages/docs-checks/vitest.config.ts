import { packageTests } from '../tooling/src/vitest.js';

export default packageTests({ typecheck: { enabled: false }, testTimeout: 60_000, hookTimeout: 120_000 });
