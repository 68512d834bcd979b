import type { Run } from './events.js';

/** Registered, so that the ESM and CJS builds act as one. */
const SUBMITTED: unique symbol = Symbol.for('rivulet.submitted.v1');

/** The `marks` of an operator that `hasSubmitters`. */
export function submitterMarks(): object {
  return { [SUBMITTED]: true };
}

/** Whether each of the run's items has its own submitter, in whose async context it runs, as in a queue. */
export function hasSubmitters(run: Run): boolean {
  return SUBMITTED in run;
}
