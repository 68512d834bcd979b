import type { Run } from '@rivulet/core';

/** Runs that have not ended, each with its watcher's state, which must not refer to the run. */
export class LiveRuns<State extends object> {
  readonly #runs = new Map<State, Run | WeakRef<Run>>();

  get size(): number {
    return this.#runs.size;
  }

  add(run: Run, state: State): void {
    this.#runs.set(state, run);
    run.on('drain', () => this.#runs.delete(state));
  }

  /**
   * Oldest first. A stream that its reader walked away from never ends, so a run is held weakly from its first
   * listing on. Short runs never get that far, and pay for no WeakRef.
   */
  list(): [Run, State][] {
    const live: [Run, State][] = [];
    for (const [state, held] of this.#runs) {
      const run = held instanceof WeakRef ? held.deref() : held;
      if (run === undefined) {
        this.#runs.delete(state);
        continue;
      }
      if (run === held) this.#runs.set(state, new WeakRef(run));
      live.push([run, state]);
    }
    return live;
  }
}
