// For Rivulet's own packages, which share one version with core. Nothing here is offered to users.
export { fieldOf, messageOf } from './errors.js';
export { Fifo } from './fifo.js';
export * from './index.js';
export { OTHER_RUNS, RunLedger, type RunTotals } from './observe/run-ledger.js';
export { callSafely, warn, warnOnce } from './observe/warn.js';
export { checkSource, checkTask } from './options/arguments.js';
export { checkOptions } from './options/check.js';
export * from './options/rules.js';
export { isCallersFault, isTransientByDefault } from './policies/classify.js';
export { Backoff, planRetry, retryAfterOf, retryRules } from './policies/retry/retry.js';
export { isThenable } from './thenable.js';
export { onAbort } from './time/abort.js';
export { now, Timer, waitAtMost } from './time/clock.js';
export { sleep } from './time/sleep.js';
