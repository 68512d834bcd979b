import { packageTests } from '../tooling/src/vitest.js';

// Installs may compile native code.
const timeout = 600_000;

export default packageTests({
  typecheck: { enabled: false },
  reporters: 'verbose',
  testTimeout: timeout,
  hookTimeout: timeout,
});
