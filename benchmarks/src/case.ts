import type { Verdict } from './report/targets.js';

/** What the `measure` function of a `suites/<suite>/<name>.case.ts` file receives. */
export interface Settings {
  /** Prove only that the case runs: little work, one round, figures of no worth. */
  quick: boolean;
  /** The page is being rewritten, so a case that draws a picture for the docs saves it. */
  write?: boolean;
}

export interface Table {
  columns: string[];
  rows: string[][];
}

/** What the `measure` function of a case returns. It crosses a process boundary as JSON. */
export interface Report {
  tables: Table[];
  verdicts: Verdict[];
}
