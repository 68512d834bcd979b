import { packageTests } from '../tooling/src/vitest.js';

// Installs may compile native code.
const timeout = 600_000;

export default packageTests({
  typecheck: { enabled: false },
  reporters: 'verbose',
  maxConcurrency: 2,
  maxWorkers: 2,
  testTimeout: timeout,
  hookTimeout: timeout,
});
