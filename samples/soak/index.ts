// For the tests, which prove that the soak's checks can fail.
export { audit } from './audit.js';
export { trends } from './flatness.js';
export { cellsOf } from './input.js';
export { startJob } from './job-process.js';
export { schedule } from './schedule.js';
