import type { Run } from '@rivulet/core';

interface Draining {
  on(event: 'drain', listener: () => unknown): void;
}

/** Runs, or pipelines, that have not ended, each with its watcher's state, which must not refer to the run. */
export class LiveRuns<State extends object, Subject extends Draining = Run> {
  readonly #runs = new Map<State, Subject | WeakRef<Subject>>();

  get size(): number {
    return this.#runs.size;
  }

  add(run: Subject, state: State): void {
    this.#runs.set(state, run);
    run.on('drain', () => this.#runs.delete(state));
  }

  /**
   * Oldest first. A stream that its reader walked away from never ends, so a run is held weakly from its first
   * listing on. Short runs never get that far, and pay for no WeakRef.
   */
  list(): [Subject, State][] {
    const live: [Subject, State][] = [];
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
