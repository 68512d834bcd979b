import { checkOptions, hasMethod, type Rules, rule } from '@rivulet/core/internal';
import { Registry } from 'prom-client';
import { aMaxRunNames, DEFAULT_MAX_RUN_NAMES } from '../run-names.js';
import { type AnyRegistry, holdMetrics } from './registration.js';

export interface PrometheusMetricsOptions<R extends AnyRegistry = Registry> {
  /** A prom-client registry, such as its global `register`. Default: a new one. */
  registry?: R | undefined;
  /** How many run names get a label of their own. Later names are counted as `(other)`. Default: 100. */
  maxRunNames?: number | undefined;
}

export interface PrometheusMetrics<R extends AnyRegistry = Registry> {
  readonly registry: R;
  /** Stops counting and takes the metrics out of the registry, once every call that shares it has closed. */
  close(): void;
  [Symbol.asyncDispose](): Promise<void>;
}

const REGISTRY_METHODS = ['registerMetric', 'getSingleMetric', 'removeSingleMetric'];

export const METRICS_RULES: Rules<PrometheusMetricsOptions> = {
  registry: rule('a prom-client Registry', (value) =>
    REGISTRY_METHODS.every((name) => hasMethod(value, name)),
  ),
  maxRunNames: aMaxRunNames,
};

/**
 * Counts every run that starts from now on, as Prometheus metrics labelled by run name (at most 100 names by
 * default). Calls that are given the same registry share one set of metrics, with the first call's options.
 *
 * @example
 * ```ts
 * const metrics = prometheusMetrics();
 * await forEachParallel([1, 2, 3], async (n) => n, { name: 'demo' });
 * console.log(await metrics.registry.metrics());
 * metrics.close();
 * ```
 */
export function prometheusMetrics<R extends AnyRegistry = Registry>(
  options: PrometheusMetricsOptions<R> = {},
): PrometheusMetrics<R> {
  checkOptions(options, METRICS_RULES);
  const { registry = new Registry() as R, maxRunNames = DEFAULT_MAX_RUN_NAMES } = options;
  const close = holdMetrics(registry, maxRunNames);
  return { registry, close, [Symbol.asyncDispose]: async (): Promise<void> => close() };
}
