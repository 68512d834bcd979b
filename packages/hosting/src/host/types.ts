import type { RetryOptions, RunOptions, Source, Task } from '@rivulet/core';
import type { DiagnosticsServerOptions } from '@rivulet/diagnostics';

/**
 * Core's retry options, for a worker. Here `retries` (10) counts crashes in a row, `baseDelayMs` is 1000, and
 * every error but a `PermanentError` or a wrong option is transient.
 */
export interface RestartOptions extends Omit<RetryOptions, 'maxRetryAfterMs'> {
  /** A worker that has been up this long starts its count and its backoff afresh. Default 60000. */
  resetAfterMs?: number | undefined;
}

export interface HostOptions {
  /** How long a shutdown waits for accepted work before it aborts the rest. Default 15000. */
  drainTimeoutMs?: number | undefined;
  /** How long it then waits for aborted tasks, for `onUnfinished`, and for resources, each. Default 4000. */
  stopGraceMs?: number | undefined;
  /** After a signal, how long intake stays open while load balancers notice `/ready`. Default 0. */
  intakeDelayMs?: number | undefined;
  /** A count of restarts in a row, or options. When they run out, the host shuts down. Default 10. */
  restart?: number | RestartOptions | undefined;
  /** Serves `/ready`, `/health`, `/metrics` and the live page; `true` is 127.0.0.1:9464. Off by default. */
  diagnostics?: boolean | DiagnosticsServerOptions | undefined;
  /** The signals that begin a shutdown. Default `['SIGTERM', 'SIGINT']`. */
  signals?: readonly ('SIGTERM' | 'SIGINT' | 'SIGHUP' | 'SIGQUIT' | 'SIGUSR2' | 'SIGBREAK')[] | undefined;
  /** Sets the exit code, and ends the process if it is still alive a second after `run`. Default true. */
  exit?: boolean | undefined;
  /** Receives the host's messages, a line each. They never hold items. Default: `console.error`. */
  log?: ((line: string) => unknown) | undefined;
  /** Receives what a crash or the deadline cut short, while resources are still open. Awaited. */
  onUnfinished?: ((work: UnfinishedWork) => unknown) | undefined;
}

export interface UnfinishedWork {
  /** The worker's or the server's. */
  name: string;
  /** Accepted, but neither completed nor failed. Empty for a function, a schedule or a server. */
  items: unknown[];
}

export interface HostReport {
  /** What began the shutdown. `'finished'` means that every worker ended by itself. */
  reason: 'signal' | 'close' | 'crash' | 'finished';
  /** 0 for a clean end, 1 if there are `failures`, and otherwise 2 if work is `unfinished`. */
  exitCode: number;
  /** What the deadline, or a worker's last crash, cut short. */
  unfinished: UnfinishedWork[];
  /** Workers that crashed for good, and whatever failed to close. */
  failures: { name: string; error: unknown }[];
}

/** Fresh for each start of a worker. */
export interface WorkerContext {
  /** Aborts when the worker must take no more work. Give it to whatever waits for new items. */
  readonly stopping: AbortSignal;
  /** Aborts at the deadline, or after a crash. Give it to the work itself. */
  readonly signal: AbortSignal;
  /** The source's items, until `stopping` ends them as if there were no more. Put it at the top of a pipeline. */
  intake<T>(source: Source<T>): AsyncIterable<T>;
}

export interface Closable {
  close(): unknown;
}

/** A queue or a schedule. */
export interface Drainable extends Closable {
  abort(reason?: unknown): unknown;
}

export interface Host extends AsyncDisposable {
  /** True from when the workers have started until a shutdown begins. */
  readonly ready: boolean;
  /** Where `/ready`, `/health` and `/metrics` are served, once the host is ready. */
  readonly diagnosticsUrl: string | undefined;
  /**
   * Runs `task` on a source's items, with core's options; by default a failed item fails only itself.
   * Give a function that opens the source, so that the worker can be restarted.
   */
  worker<T, R>(
    name: string,
    source: Source<T> | ((context: WorkerContext) => Source<T> | PromiseLike<Source<T>>),
    task: Task<T, R>,
    options?: NoInfer<Omit<RunOptions<T, R>, 'signal'>>,
  ): Host;
  /** Looks after a queue, a schedule, or a function that makes one or does the work itself, as with a pipeline. */
  worker(
    name: string,
    work: Drainable | ((context: WorkerContext) => Drainable | PromiseLike<unknown>),
  ): Host;
  /** Closes a listening server, of `node:http` or Fastify, first of all, and waits for its requests. */
  server(name: string, server: Closable): Host;
  /** Closes a pool or a client after all work, the last added first. A function is simply called. */
  resource(name: string, resource: Closable | { end(): unknown } | AsyncDisposable | (() => unknown)): Host;
  /** Starts the workers, and resolves once the host has shut down. */
  run(): Promise<HostReport>;
  /** Shuts down as a signal does. */
  close(): Promise<HostReport>;
}
