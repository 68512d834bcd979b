import type { Scheduler } from '../engine/scheduler.js';
import { aFunction } from '../options/rules.js';
import type { CircuitState } from '../policies/breaker.js';
import { processState } from '../process-state.js';
import { Timer } from '../time/clock.js';
import type { Task } from '../types.js';
import type { Run } from './events.js';
import { RunEvents } from './run-events.js';
import { callSafely } from './warn.js';

/** Attaches a run's hooks and observers. A run that has none gets no `events`, and pays nothing. */
export function watchRun<T, R>(scheduler: Scheduler<T, R>): void {
  const { plan } = scheduler;
  const everywhere = processState().observers;
  if (plan.hidden || !(plan.hooks || plan.observers || everywhere.length > 0)) return;

  const events = new RunEvents(plan.name, plan.hooks as never);
  scheduler.events = events;
  const breaker = plan.gates?.breaker;
  if (breaker)
    scheduler.atEnd(breaker.changes.watch((from, to) => events.emit('breakerChange', { from, to })));
  if (plan.hooks?.onProgress) reportProgress(scheduler, events);

  const run = Object.assign(publicRun(scheduler, events), plan.marks);
  events.run = run;
  const observers = new Set([...everywhere.map((entry) => entry.observer), ...(plan.observers ?? [])]);
  for (const observer of observers) callSafely(events.reportObserver, observer, run, undefined);
}

function reportProgress<T, R>(scheduler: Scheduler<T, R>, events: RunEvents): void {
  let timer: Timer;
  const arm = (): void => {
    timer = new Timer(scheduler.plan.progressIntervalMs, () => {
      arm();
      events.emit('progress', scheduler.stats());
    }).holdProcess(false);
  };
  arm();
  scheduler.atEnd(() => timer.cancel());
}

function publicRun<T, R>(scheduler: Scheduler<T, R>, events: RunEvents): Run {
  return {
    name: scheduler.plan.name,
    stats: () => scheduler.stats(),
    waitingFor: () => scheduler.waitingFor(),
    breakerState: () => {
      const gates = [scheduler.gates, ...(scheduler.intake.keyGates?.() ?? [])];
      const states = gates.map((each) => each?.breaker?.state);
      return (['open', 'half-open', 'closed'] as CircuitState[]).find((state) => states.includes(state));
    },
    on: (event, listener) => events.on(event, listener),
    off: (event, listener) => events.off(event, listener),
    wrap: (wrapper) => {
      const wrapped = wrapper(scheduler.task as Task<unknown, unknown>);
      aFunction(wrapped, 'What the wrapper returns');
      scheduler.task = wrapped as Task<T, R>;
    },
  };
}
