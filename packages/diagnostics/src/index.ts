export { type HealthCheck, healthCheck } from './health/health-check.js';
export type { HealthOptions } from './health/options.js';
export type { HealthProblem, HealthReport, HealthStatus } from './health/verdict.js';
export type { Aggregate, WindowSummary } from './logs/aggregator.js';
export { createDiagnostics, type Diagnostics } from './logs/create-diagnostics.js';
export type { DiagnosticsStats } from './logs/log.js';
export type {
  AggregateOptions,
  DiagnosticsOptions,
  LogFileOptions,
  StructuredLogger,
} from './logs/options.js';
export { type ProgressBarOptions, progressBar } from './progress/progress-bar.js';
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
export { serveDiagnostics } from './server/serve.js';
export type { DiagnosticsServer, DiagnosticsServerOptions } from './server/types.js';
