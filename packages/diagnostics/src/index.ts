export { type HealthCheck, healthCheck } from './health/health-check.js';
export type { HealthOptions } from './health/options.js';
export type { HealthProblem, HealthReport, HealthStatus } from './health/verdict.js';
export {
  type PrometheusMetrics,
  type PrometheusMetricsOptions,
  prometheusMetrics,
} from './prometheus/prometheus-metrics.js';
export {
  type DiagnosticsHandler,
  type DiagnosticsHandlerOptions,
  diagnosticsHandler,
} from './server/handler.js';
export { type DiagnosticsServer, type DiagnosticsServerOptions, serveDiagnostics } from './server/serve.js';
