import type { CircuitState } from '../policies/breaker.js';
import { firstSetTimeout } from '../time/clock.js';
import type { Run, RunEnding } from './events.js';
import type { RunStats } from './stats.js';

const COUNTERS = ['started', 'completed', 'failed', 'retries', 'timeouts', 'abandoned', 'throttled'] as const;
const SEVERITY: readonly (CircuitState | undefined)[] = [undefined, 'closed', 'half-open', 'open'];
const MAX_NAME_LENGTH = 200;
const MAX_HELD_MS = 1000;

/** The label of every name past the cap. */
const OTHER_RUNS = '(other)';

type Counters = Record<(typeof COUNTERS)[number], number>;

/** All the runs of one label. Counters only grow; the rest describes the runs that are live. */
export interface RunTotals extends Counters {
  ended: Record<RunEnding['status'], number>;
  running: number;
  active: number;
  queued: number;
  /** The sum of their limits. */
  concurrency: number;
  /** The worst among them. */
  breakerState: CircuitState | undefined;
}

interface Account {
  run: Run | WeakRef<Run>;
  totals: RunTotals;
  counted: Counters | undefined;
}

/**
 * Exact totals by run name, for the packages that export metrics. It reads each run's stats when asked and
 * when the run ends, so it costs nothing for each item.
 */
export class RunLedger {
  readonly #maxNames: number;
  readonly #totals = new Map<string, RunTotals>();
  readonly #accounts = new Set<Account>();
  readonly #held = new Set<Account>();
  #willLetGo = false;

  constructor(maxNames: number) {
    this.#maxNames = maxNames;
  }

  /** Counts the run from now on, and gives its label. */
  track(run: Run): string {
    const name = run.name.slice(0, MAX_NAME_LENGTH);
    const label = this.#totals.has(name) || this.#totals.size < this.#maxNames ? name : OTHER_RUNS;
    const totals = this.#totals.get(label) ?? emptyTotals();
    const account: Account = { run, totals, counted: undefined };
    this.#totals.set(label, totals);
    this.#accounts.add(account);
    this.#hold(account);
    run.on('drain', (stats, { status }) => {
      this.#accounts.delete(account);
      this.#held.delete(account);
      count(account, stats);
      totals.ended[status]++;
    });
    return label;
  }

  /** The totals as of now. The objects are reused, so copy what you keep. */
  read(): ReadonlyMap<string, Readonly<RunTotals>> {
    for (const totals of this.#totals.values()) {
      totals.running = totals.active = totals.queued = totals.concurrency = 0;
      totals.breakerState = undefined;
    }
    for (const account of this.#accounts) {
      const run = account.run instanceof WeakRef ? account.run.deref() : account.run;
      if (run === undefined) {
        this.#accounts.delete(account);
        continue;
      }
      const { totals } = account;
      const stats = run.stats();
      const state = run.breakerState();
      count(account, stats);
      totals.running++;
      totals.active += stats.active;
      totals.queued += stats.queued;
      totals.concurrency += stats.concurrency;
      if (SEVERITY.indexOf(state) > SEVERITY.indexOf(totals.breakerState)) totals.breakerState = state;
    }
    return this.#totals;
  }

  /**
   * A stream that its reader walked away from never ends, so runs are held weakly. Not from the start,
   * because a WeakRef pins its run until the event loop turns, and most runs are over by then.
   */
  #hold(account: Account): void {
    this.#held.add(account);
    if (this.#willLetGo) return;
    this.#willLetGo = true;
    // This is about real memory, and a fake timer would count as one left behind.
    firstSetTimeout(() => {
      for (const each of this.#held) each.run = new WeakRef(each.run as Run);
      this.#held.clear();
      this.#willLetGo = false;
    }, MAX_HELD_MS).unref?.();
  }
}

function count(account: Account, stats: RunStats): void {
  for (const name of COUNTERS) account.totals[name] += stats[name] - (account.counted?.[name] ?? 0);
  account.counted = stats;
}

function emptyTotals(): RunTotals {
  return {
    ...(Object.fromEntries(COUNTERS.map((name) => [name, 0])) as Counters),
    ended: { completed: 0, failed: 0, aborted: 0, closed: 0 },
    running: 0,
    active: 0,
    queued: 0,
    concurrency: 0,
    breakerState: undefined,
  };
}
