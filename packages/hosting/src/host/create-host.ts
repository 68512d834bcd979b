import type { RunOptions, Task } from '@rivulet/core';
import { argumentError, invalid, sleep } from '@rivulet/core/internal';
import type { PreparedServer } from '@rivulet/diagnostics/internal';
import { resourceCloser, serverCloser } from './closing.js';
import { Journal } from './journal.js';
import { type HostPlan, planHost } from './options.js';
import { exitSoon, holdProcess } from './process-ties.js';
import { openServers, type Parts, shutDown, unfinishedWork } from './shutdown.js';
import { statusServer } from './status-server.js';
import type { Closable, Host, HostOptions, HostReport } from './types.js';
import { ownWork } from './workers/own-work.js';
import { type SourceSpec, sourceWork } from './workers/source-work.js';
import { Supervisor } from './workers/supervisor.js';

/**
 * Runs a service's workers, and restarts those that crash. On SIGTERM or SIGINT it stops intake, drains for up
 * to `drainTimeoutMs` (15000), aborts and reports the rest, closes its resources, and ends the process.
 *
 * @example
 * ```ts
 * await createHost({ diagnostics: true })
 *   .worker('pages', () => urls, (url, { signal }) => fetch(url, { signal }), { concurrency: 8 })
 *   .run();
 * ```
 */
export function createHost(options: HostOptions = {}): Host {
  return new ServiceHost(planHost(options));
}

class ServiceHost implements Host {
  readonly #plan: HostPlan;
  readonly #journal: Journal;
  readonly #parts: Parts = { workers: [], servers: new Map(), resources: [] };
  readonly #names = new Set<string>();
  readonly #status: PreparedServer | undefined;
  readonly #asked: Promise<void>;
  #ask!: () => void;
  #reason: HostReport['reason'] | undefined;
  #report: Promise<HostReport> | undefined;
  #hasStarted = false;
  #url: string | undefined;

  constructor(plan: HostPlan) {
    this.#plan = plan;
    this.#journal = new Journal(plan);
    this.#asked = new Promise((resolve) => {
      this.#ask = resolve;
    });
    if (!plan.diagnostics) return;
    this.#status = statusServer(
      plan.diagnostics === true ? {} : plan.diagnostics,
      () => this.ready,
      this.#parts.workers,
    );
  }

  get ready(): boolean {
    return this.#hasStarted && this.#reason === undefined;
  }

  get diagnosticsUrl(): string | undefined {
    return this.#url;
  }

  worker<T, R>(name: string, given: unknown, ...rest: [task?: Task<T, R>, options?: RunOptions<T, R>]): Host {
    this.#checkName(name);
    const { stopGraceMs, restart } = this.#plan;
    const [task, options = {}] = rest;
    const say = (line: string): void => this.#journal.say(line);
    const work =
      rest.length === 0
        ? ownWork(given)
        : sourceWork({ name, source: given, task, options, stopGraceMs, say } as SourceSpec<T, R>);
    this.#parts.workers.push(new Supervisor(name, work, typeof given !== 'function', restart, this.#journal));
    return this.#added(name);
  }

  server(name: string, server: Closable): Host {
    this.#checkName(name);
    this.#parts.servers.set(name, serverCloser(server));
    return this.#added(name);
  }

  resource(name: string, resource: unknown): Host {
    this.#checkName(name);
    this.#parts.resources.push({ name, close: resourceCloser(resource) });
    return this.#added(name);
  }

  run(): Promise<HostReport> {
    this.#report ??= this.#live().then((report) => {
      if (this.#plan.exit) exitSoon(report.exitCode);
      return report;
    });
    return this.#report;
  }

  close(): Promise<HostReport> {
    this.#stop('close', 'Shutting down');
    // A host that never ran still has queues and pools to close, but the process is not its to end.
    this.#report ??= this.#live();
    return this.#report;
  }

  async [Symbol.asyncDispose](): Promise<void> {
    await this.close();
  }

  #checkName(name: string): void {
    if (typeof name !== 'string' || name === '') throw invalid('name', 'a string that is not empty', name);
    if (this.#names.has(name)) throw invalid('name', 'one that this host does not have yet', name);
    if (this.#report) throw argumentError(TypeError, `Add "${name}" before calling run() or close()`);
  }

  #added(name: string): Host {
    this.#names.add(name);
    return this;
  }

  #stop(reason: HostReport['reason'], message: string): void {
    if (this.#reason) return;
    this.#reason = reason;
    this.#journal.say(message);
    this.#ask();
  }

  async #live(): Promise<HostReport> {
    const plan = this.#plan;
    const journal = this.#journal;
    const release = holdProcess(plan.signals, {
      first: (signal) =>
        this.#stop('signal', `Shutting down on ${signal}; a second signal ends the process at once`),
      second: (signal) => {
        journal.say(`Ending at once on ${signal}`);
        for (const work of [...openServers(this.#parts), ...unfinishedWork(this.#parts)])
          journal.mention(work);
      },
    });
    await this.#serveStatus();
    this.#startWorkers();
    await this.#asked;
    if (this.#reason === 'signal' && plan.intakeDelayMs > 0) await sleep(plan.intakeDelayMs);
    await shutDown(this.#parts, plan, journal);
    await this.#status?.close();
    release();
    const report = journal.report(this.#reason!);
    journal.say(`Stopped with code ${report.exitCode}`);
    return report;
  }

  async #serveStatus(): Promise<void> {
    if (this.#reason) return;
    try {
      this.#url = await this.#status?.listen();
      if (this.#url) this.#journal.say(`Diagnostics at ${this.#url}`);
    } catch (error) {
      this.#journal.fail('diagnostics', 'failed to listen', error);
      this.#stop('crash', 'Shutting down');
    }
  }

  #startWorkers(): void {
    const { workers, servers } = this.#parts;
    for (const worker of workers) {
      if (this.#reason) void worker.stopIntake();
      // What exists already must be wound down, even if nothing else starts.
      if (!this.#reason || worker.isLive) worker.start();
      worker.ended.then(() => {
        if (worker.state === 'crashed') this.#stop('crash', 'Shutting down after a crash');
      });
    }
    Promise.all(workers.map((worker) => worker.ended)).then(() => {
      if (servers.size === 0) this.#stop('finished', 'Every worker has finished');
    });
    this.#hasStarted = true;
  }
}
