// For Rivulet's own packages, which share one version with core. Nothing here is offered to users.

export { Attempt, onAttemptAbort } from './engine/attempt.js';
export type { Stop } from './engine/failure-log.js';
export { DECIDED, Job } from './engine/job.js';
export { offTheClock } from './engine/off-the-clock.js';
export { Scheduler } from './engine/scheduler.js';
export { fieldOf, messageOf } from './errors.js';
export { Fifo } from './fifo.js';
export { buildGates } from './gates/build.js';
export { DESTINATIONS, Destinations } from './gates/destinations.js';
export { FLEET_WIDE } from './gates/fleet-wide.js';
export { isGate } from './gates/gate.js';
export { Gates } from './gates/gates.js';
export { KeyTable } from './gates/key-table.js';
export { LimitHold } from './gates/limit-hold.js';
export type { Line, Waiter } from './gates/line.js';
export { OwnGate } from './gates/own-gate.js';
export { withoutSlot } from './gates/without-slot.js';
export * from './index.js';
export { hasSafeText, isError, safeMessage } from './observe/error-text.js';
export { RunLedger, type RunTotals } from './observe/run-ledger.js';
export { type StageLink, stageLinkOf, withStageLink } from './observe/stage-link.js';
export { hasSubmitters, submitterMarks } from './observe/submitted.js';
export { callSafely, warn, warnOnce } from './observe/warn.js';
export { scheduleBatches } from './operators/batch.js';
export { keepShapes } from './operators/keep-shapes.js';
export { timeBatches } from './operators/time-batches.js';
export { checkSource, checkTask } from './options/arguments.js';
export { checkOptions } from './options/check.js';
export { type Plan, planRun } from './options/plan.js';
export * from './options/rules.js';
export {
  batchRules,
  checkBatchOptions,
  inBatchesRules,
  isQuotaOptions,
  perKeyRules,
  runRules,
  settleRules,
} from './options/run-rules.js';
export type { Output } from './outputs/output.js';
export { EMPTY, ReorderBuffer } from './outputs/reorder-buffer.js';
export { ResultStream } from './outputs/result-stream.js';
export { StreamOutput } from './outputs/stream-output.js';
export { OverflowError } from './overflow-error.js';
export { BatchTuner } from './policies/batch-tuner.js';
export { Breaker, breakerRules } from './policies/breaker.js';
export { isCallersFault, isTransientByDefault, markCallersFault } from './policies/classify.js';
export { Slots } from './policies/concurrency/slots.js';
export { aCost, Budget, type Cost, ROUNDING } from './policies/rate/budget.js';
export { BudgetGate } from './policies/rate/budget-gate.js';
export { SlidingWindow } from './policies/rate/quota.js';
export { Bucket } from './policies/rate/token-bucket.js';
export { Backoff, markRetried, planRetry, retryAfterOf, retryRules } from './policies/retry/retry.js';
export { processState } from './process-state.js';
export { CLOSES_PROMPTLY } from './sources/async-reader.js';
export { Batcher } from './sources/batcher.js';
export type { Entry, Intake, Lane } from './sources/intake.js';
export { holdErrors } from './sources/node-source.js';
export { lengthOf, openReader } from './sources/open.js';
export { openIntake } from './sources/open-intake.js';
export { NONE, type Reader, type ReaderHost } from './sources/reader.js';
export { isThenable } from './thenable.js';
export { onAbort } from './time/abort.js';
export { now, Timer, waitAtMost } from './time/clock.js';
export { sleep } from './time/sleep.js';
