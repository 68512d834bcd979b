import type { Observer, Run } from './events.js';

/** How observers learn that a run is a stage of a pipeline, without loading that package. */
export interface StageLink<Pipeline> {
  pipeline: Pipeline;
  /** The stage's own name, without the pipeline's. */
  name: string;
  /** Those given to this stage alone. */
  observers: readonly Observer[];
  /** `heldBack` counts running tasks that only wait for the next stage. */
  outflow(): { itemsOut: number; heldBack: number };
}

/** On the global object, so that the ESM and CJS builds act as one. */
const KEY: unique symbol = Symbol.for('rivulet.stage.v1');

interface Home<Pipeline> {
  [KEY]?: ((run: Run) => StageLink<Pipeline> | undefined) | undefined;
}

/** Answers only while the run's observers are being called. */
export function stageLinkOf<Pipeline>(run: Run): StageLink<Pipeline> | undefined {
  return (globalThis as Home<Pipeline>)[KEY]?.(run);
}

/** Has `find` answer `stageLinkOf` while `start` runs. */
export function withStageLink<Pipeline>(
  find: (run: Run) => StageLink<Pipeline> | undefined,
  start: () => void,
): void {
  const home = globalThis as Home<Pipeline>;
  const outer = home[KEY];
  home[KEY] = find;
  try {
    start();
  } finally {
    home[KEY] = outer;
  }
}
