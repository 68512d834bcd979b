import type { CircuitState, Run } from '@rivulet/core';
import { now, RunLedger, type StageLink, stageLinkOf } from '@rivulet/core/internal';
import { LiveRuns } from '../live-runs.js';
import type { WatchedPipeline } from '../pipeline-link.js';
import { OutcomeWindow } from './outcome-window.js';
import type { Symptoms } from './verdict.js';

interface Pulse {
  name: string;
  /** Attempts ended, and items passed on. */
  steps: number;
  /** Undefined while no task runs: a run that waits for its source, its reader or a gate is not stalled. */
  silentSince: number | undefined;
}

/** Gathers symptoms by reading stats now and then, so that items pay nothing. */
export class Monitor {
  readonly #windowMs: number;
  readonly #ledger: RunLedger;
  readonly #live = new LiveRuns<Pulse>();
  readonly #stages = new WeakMap<Run, StageLink<WatchedPipeline>>();
  readonly #windows = new Map<string, OutcomeWindow>();
  /** Short runs on a shared breaker come and go between samples. */
  readonly #endedTrippedAt = new Map<string, number>();

  constructor(windowMs: number, maxRunNames: number) {
    this.#ledger = new RunLedger(maxRunNames);
    this.#windowMs = windowMs;
  }

  track(run: Run): void {
    const name = this.#ledger.track(run);
    const link = stageLinkOf<WatchedPipeline>(run);
    if (link) this.#stages.set(run, link);
    this.#live.add(run, { name, steps: 0, silentSince: undefined });
    run.on('drain', () => {
      const state = run.breakerState();
      if (isTripped(state)) this.#endedTrippedAt.set(name, now());
      else if (state === 'closed') this.#endedTrippedAt.delete(name);
    });
  }

  sample(): Symptoms[] {
    const time = now();
    const silences = this.#silences(time);
    return Array.from(this.#ledger.read(), ([name, totals]) => {
      const window = this.#windows.get(name) ?? new OutcomeWindow(this.#windowMs);
      this.#windows.set(name, window);
      const endedTripped = time - (this.#endedTrippedAt.get(name) ?? -Infinity) < this.#windowMs;
      return {
        name,
        ...window.advance(time, totals),
        breakerTripped: totals.breakerState ? isTripped(totals.breakerState) : endedTripped,
        silentMs: silences.get(name) ?? 0,
      };
    });
  }

  #silences(time: number): Map<string, number> {
    const longest = new Map<string, number>();
    for (const [run, pulse] of this.#live.list()) {
      const { completed, failed, retries, active: running } = run.stats();
      // A stage's task may pass on items as it goes, and wait for the next stage to take them.
      const { itemsOut = 0, heldBack = 0 } = this.#stages.get(run)?.outflow() ?? {};
      const active = running - heldBack;
      const steps = completed + failed + retries + itemsOut;
      if (active === 0 || steps !== pulse.steps) pulse.silentSince = undefined;
      pulse.steps = steps;
      if (active === 0) continue;
      pulse.silentSince ??= time;
      longest.set(pulse.name, Math.max(time - pulse.silentSince, longest.get(pulse.name) ?? 0));
    }
    return longest;
  }
}

function isTripped(state: CircuitState | undefined): boolean {
  return state === 'open' || state === 'half-open';
}
