import { packageTests } from '../tooling/src/vitest.js';

// These tests mostly wait, for leases and for servers.
export default packageTests({ maxWorkers: 2 });
