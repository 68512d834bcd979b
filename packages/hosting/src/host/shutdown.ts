import { StoppedError } from '@rivulet/core';
import { now, waitAtMost } from '@rivulet/core/internal';
import type { ServerCloser } from './closing.js';
import type { Journal } from './journal.js';
import type { HostPlan } from './options.js';
import type { UnfinishedWork } from './types.js';
import type { Supervisor } from './workers/supervisor.js';

/** Enough to write a reply or close a socket. */
const MOMENT_MS = 100;

/** What a host looks after, in the order added. */
export interface Parts {
  readonly workers: Supervisor[];
  /** Those still open, by name. */
  readonly servers: Map<string, ServerCloser>;
  readonly resources: { name: string; close(): unknown }[];
}

/** Stops intake, drains until the deadline, aborts and reports the rest, and closes the resources. */
export async function shutDown(parts: Parts, plan: HostPlan, journal: Journal): Promise<void> {
  const deadline = new AbortController();
  let isDrained = false;
  const drained = drain(parts, deadline.signal, journal).then(() => {
    isDrained = true;
  });
  await waitAtMost(plan.drainTimeoutMs, drained);

  if (!isDrained) {
    journal.say(`Aborting what is left after ${plan.drainTimeoutMs} ms`);
    const servers = openServers(parts);
    const reason = new StoppedError('The host reached its drainTimeoutMs');
    for (const worker of parts.workers) worker.abort(reason);
    const ended = Promise.all(parts.workers.map((worker) => worker.ended));
    await waitAtMost(plan.stopGraceMs, ended);
    // Only now, so that requests which awaited an aborted job can still be answered.
    await waitAtMost(Math.min(plan.stopGraceMs, MOMENT_MS), drained);
    deadline.abort(reason);
    await Promise.all([...servers, ...unfinishedWork(parts)].map((work) => journal.leave(work)));
  }

  const until = now() + plan.stopGraceMs;
  for (const { name, close } of [...parts.resources].reverse()) {
    await journal.attempt(name, 'failed to close', close, Math.max(until - now(), MOMENT_MS));
  }
}

export function openServers({ servers }: Parts): UnfinishedWork[] {
  return Array.from(servers.keys(), (name) => ({ name, items: [] }));
}

export function unfinishedWork({ workers }: Parts): UnfinishedWork[] {
  return workers.flatMap((worker) => worker.unfinished() ?? []);
}

async function drain({ workers, servers }: Parts, deadline: AbortSignal, journal: Journal): Promise<void> {
  const reason = new StoppedError('The host is shutting down');
  const closing = Array.from(servers, ([name, close]) =>
    close(deadline)
      .catch((error: unknown) => journal.fail(name, 'failed to close', error))
      .then(() => servers.delete(name)),
  );
  await Promise.all([...closing, ...workers.map((worker) => worker.stopIntake(reason))]);
  // Queues stay open until now, and close one by one, since whatever came before may add jobs to them.
  for (const worker of workers) await worker.drain();
}
