import { Inlet } from '../cases/inlet.js';
import type { StageRun } from '../stages/stage-run.js';

type AnyRun = StageRun<unknown, unknown>;

/** Runs that work side by side: one stage, or all the lanes of `cases`. */
export function tiersOf<Part extends { run: AnyRun }>(parts: readonly Part[]): Part[][] {
  const tiers: Part[][] = [];
  for (const part of parts) {
    const last = tiers.at(-1);
    if (last && isLane(part.run) && isLane(last[0]!.run)) last.push(part);
    else tiers.push([part]);
  }
  return tiers;
}

export function isLane(run: AnyRun): boolean {
  return run.input instanceof Inlet;
}

/** Items that have left the stage above, and that a lane has not yet taken. */
export function queuedFor({ input }: AnyRun): number {
  return input instanceof Inlet ? input.size : 0;
}

export function receivedBy(run: AnyRun): number {
  return run.scheduler.intake.read + queuedFor(run);
}

export function finishedBy({ scheduler }: AnyRun): number {
  return scheduler.counts.completed + scheduler.counts.failed;
}

/** How many items a tier has received, and how many of them it is wholly rid of. */
export function passageOf(tier: readonly { run: AnyRun }[]): { received: number; released: number } {
  return {
    received: tier.reduce((sum, { run }) => sum + receivedBy(run), 0),
    released: tier.reduce((sum, { run }) => sum + finishedBy(run) - run.outflow().unread, 0),
  };
}
