/** What every process of a limit must agree on. */
export interface Settings {
  /** A bucket's `tokensPerSecond`, or a quota's `intervalMs`. */
  readonly pace: number;
  /** A bucket's `burst`, or a quota's `limit`. */
  readonly capacity: number;
  /** They come from `setRate`, so it is no mistake that they differ from a process's options. */
  readonly isTuned: boolean;
}

/** All that a process has to say of a limit, in one round trip. */
export interface Request extends Settings {
  /** Who is asking. */
  party: string;
  /** Rises with each request, and names the loan that it is granted. */
  turn: number;
  /** The settings replace those in Redis. Otherwise they only fill in for missing ones. */
  declares: boolean;
  /** The turn of the loan that is being settled, and how much of it was spent. */
  settles: number;
  used: number;
  adjustment: number;
  pauseMs: number;
  /** The cost of the first waiter, or -1 if there is none. */
  need: number;
  /** What all the waiters could use. */
  want: number;
  loanMs: number;
  /** What Redis last said, in case it has lost it since: [spent, restMs, pausedMs]. */
  memory: [number, number, number];
  channel: string;
}

export interface Reply extends Settings {
  /** -1 for nothing, since a cost may be 0. */
  granted: number;
  /** When to ask again, if nothing was granted. */
  waitMs: number;
  /** The wait is for other processes to take or settle their share, so `waitMs` is only the least. */
  isBehind: boolean;
  spent: number;
  restMs: number;
  pausedMs: number;
}

/** Lua cannot take Infinity, nor Redis an expiry near it. This is 300 years. */
export const FOREVER_MS = 1e13;

/** A waiter asks at least this often, which keeps its place and makes up for a lost message. */
export const LONGEST_WAIT_MS = 1000;

export function readReply(answer: unknown): Reply {
  const field = (position: number): number => Number((answer as string[])[position]);
  return {
    granted: field(0),
    waitMs: field(1),
    isBehind: field(2) === 1,
    pace: field(3),
    capacity: field(4),
    isTuned: field(5) === 1,
    spent: field(6),
    restMs: field(7),
    pausedMs: field(8),
  };
}
