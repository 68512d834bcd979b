import type { DiagnosticsServerOptions, HealthProblem } from '@rivulet/diagnostics';
import { checkServerOptions, type PreparedServer, prepareServer } from '@rivulet/diagnostics/internal';
import type { Supervisor } from './workers/supervisor.js';

/** Diagnostics, with what the host knows. It watches runs from now on, so queues made before `run` count. */
export function statusServer(
  options: DiagnosticsServerOptions,
  isReady: () => boolean,
  workers: readonly Supervisor[],
): PreparedServer {
  checkServerOptions(options, 'diagnostics');
  const { readiness = () => ({ ready: true }), problems } = options;
  return prepareServer({
    ...options,
    async readiness() {
      // Not asked during a shutdown, when what it checks may be closed.
      const own = isReady() ? await readiness() : { ready: false };
      return {
        ...own,
        ready: isReady() && own?.ready,
        workers: workers.map(({ name, state, restarts }) => ({ name, state, restarts })),
      };
    },
    problems: () => [...workers.flatMap(problemsOf), ...(problems?.() ?? [])],
  });
}

function problemsOf({ name, state, recentCrashes }: Supervisor): HealthProblem[] {
  const problem = { name, reason: 'crashed' } as const;
  if (state === 'crashed')
    return [{ ...problem, status: 'unhealthy', message: 'The worker crashed for good' }];
  if (recentCrashes === 0) return [];
  const times = recentCrashes === 1 ? 'once' : `${recentCrashes} times in a row`;
  // Only degraded: a failed liveness probe would overrule the `restart` option.
  return [{ ...problem, status: 'degraded', message: `The worker crashed ${times}, and is ${state}` }];
}
