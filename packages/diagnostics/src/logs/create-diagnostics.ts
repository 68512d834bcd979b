import { observeRuns, RunLedger, waitAtMost } from '@rivulet/core/internal';
import { every } from '../every.js';
import { atProcessEnd } from '../process-end.js';
import { DEFAULT_MAX_RUN_NAMES } from '../run-names.js';
import { type Aggregate, Aggregator } from './aggregator.js';
import { type DiagnosticsStats, Log } from './log.js';
import { logRun } from './log-run.js';
import { checkDiagnosticsOptions, DEFAULT_WINDOW_MS, type DiagnosticsOptions } from './options.js';

const CLOSE_GRACE_MS = 5000;

export interface Diagnostics extends AsyncDisposable {
  /** By run name, as of the latest sample. Empty without the `aggregate` option. */
  aggregates(): Aggregate[];
  /** What was left out of the logs. */
  stats(): DiagnosticsStats;
  /** Stops watching, logs the last totals, and waits up to 5 seconds for the files and the logger. */
  close(): Promise<void>;
}

/**
 * Logs every run that starts in this process from now on: to stderr by default, or to a rotating file, as
 * JSON, or to your logger. Items and keys are never logged. An output that fails or lags loses lines, never a run.
 *
 * @example
 * ```ts
 * const diagnostics = createDiagnostics({ console: true, json: 'runs.jsonl' });
 * await forEachParallel(urls, (url) => fetch(url), { name: 'pages' });
 * await diagnostics.close();
 * ```
 */
export function createDiagnostics(options: DiagnosticsOptions = {}): Diagnostics {
  checkDiagnosticsOptions(options);
  const {
    aggregate = false,
    intervalMs = 10_000,
    maxRunNames = DEFAULT_MAX_RUN_NAMES,
    errorMessages = true,
  } = options;
  const { windowMs = DEFAULT_WINDOW_MS, sampleIntervalMs = windowMs / 60 } =
    typeof aggregate === 'object' ? aggregate : {};
  const log = new Log(options);
  const ledger = new RunLedger(maxRunNames);
  const aggregator = aggregate ? new Aggregator(ledger, windowMs) : undefined;
  const logTotals = totalsLogger(ledger, log);
  let runs = 0;
  let closing: Promise<void> | undefined;

  const logAggregates = (): void => {
    for (const { name, ...figures } of aggregator?.read() ?? []) {
      log.write('info', 'aggregate', { run: name, windowMs, ...figures });
    }
  };
  const endInterval = (): boolean => {
    const changed = logTotals();
    log.endInterval();
    return changed;
  };
  // Up to three of beforeExit, exit and close() come here; the same figures are logged once.
  let runsAtLastLines = 0;
  const lastLines = (): void => {
    if (!endInterval() && runsAtLastLines === runs) return;
    runsAtLastLines = runs;
    aggregator?.sample();
    logAggregates();
  };

  const undo = [
    observeRuns((run) => logRun(run, ledger.track(run), ++runs, log, errorMessages)),
    every(intervalMs, endInterval),
    ...(aggregator
      ? [every(sampleIntervalMs, () => aggregator.sample()), every(windowMs, logAggregates)]
      : []),
  ];
  const leaveProcess = atProcessEnd((exiting) => {
    lastLines();
    if (exiting) log.flushSync();
  });

  const shutDown = async (): Promise<void> => {
    for (const each of undo) each();
    lastLines();
    await waitAtMost(CLOSE_GRACE_MS, log.close());
    leaveProcess();
  };
  const close = (): Promise<void> => (closing ??= shutDown());
  return {
    aggregates: () => aggregator?.read() ?? [],
    stats: () => log.stats(),
    close,
    [Symbol.asyncDispose]: close,
  };
}

/** The function logs each name whose totals have changed since it last did, and gives whether any had. */
function totalsLogger(ledger: RunLedger, log: Log): () => boolean {
  const logged = new Map<string, string>();
  return () => {
    let changed = false;
    for (const [run, { ended, ...totals }] of [...ledger.read()]) {
      const fields = { run, ...totals, ended: { ...ended } };
      const state = JSON.stringify(fields);
      if (logged.get(run) === state) continue;
      logged.set(run, state);
      log.write('info', 'totals', fields);
      changed = true;
    }
    return changed;
  };
}
