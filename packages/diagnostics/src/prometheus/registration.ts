import { argumentError, observeRuns } from '@rivulet/core/internal';
import type { Metric as ClientMetric, Registry, RegistryContentType } from 'prom-client';
import { defineMetrics, LIVE_RUNS } from './definitions.js';
import { Metric } from './metric.js';
import { Recorder } from './recorder.js';

export type AnyRegistry = Registry<RegistryContentType>;

/** Kept on the registered metrics, where the ESM and CJS builds both find it and `registry.clear()` drops it. */
const REGISTRATION = Symbol.for('rivulet.prometheus.v1');

interface Registration {
  holders: number;
  stopObserving(): void;
  removeFrom(registry: AnyRegistry): void;
}

/** Puts the metrics in `registry`, or shares those that it has. Returns a release, of which the last takes them out. */
export function holdMetrics(registry: AnyRegistry, maxRunNames: number): () => void {
  const registration = registrationIn(registry) ?? register(registry, maxRunNames);
  let isHeld = true;
  registration.holders++;
  return () => {
    if (!isHeld) return;
    isHeld = false;
    if (--registration.holders > 0) return;
    registration.stopObserving();
    registration.removeFrom(registry);
  };
}

function registrationIn(registry: AnyRegistry): Registration | undefined {
  const metric = registry.getSingleMetric(LIVE_RUNS) as { [REGISTRATION]?: Registration } | undefined;
  const registration = metric?.[REGISTRATION];
  if (registration?.holders !== 0) return registration;
  // Closed metrics that `Registry.merge` had copied here.
  registration.removeFrom(registry);
  return undefined;
}

function register(registry: AnyRegistry, maxRunNames: number): Registration {
  const recorder = new Recorder(maxRunNames);
  const metrics = defineMetrics(recorder).map((definition) => new Metric(definition));
  const taken = metrics.find(({ name }) => registry.getSingleMetric(name));
  if (taken) {
    throw argumentError(
      TypeError,
      `registry already has a metric named ${taken.name}. Rename it, or pass another registry.`,
    );
  }
  const registration: Registration = {
    holders: 0,
    stopObserving: observeRuns((run) => recorder.observe(run)),
    removeFrom(target) {
      for (const metric of metrics) {
        for (const name of [metric.definition.name, metric.name]) {
          if (target.getSingleMetric(name) === (metric as unknown)) target.removeSingleMetric(name);
        }
      }
    },
  };
  for (const metric of metrics) {
    Object.defineProperty(metric, REGISTRATION, { value: registration });
    registry.registerMetric(metric as unknown as ClientMetric);
  }
  return registration;
}
